const { rejection } = require('../../../support/rejection');
const { compiled } = require('../compiled');

module.exports = {
  async '_get calls back with the value and gives a real promise'(t, { fixture }) {
    const seen = [];
    const promise = fixture.user.name._get((...values) => void seen.push(values));
    t.ok(promise instanceof Promise);
    await promise;
    t.deepEqual(seen, [['Ada']]);
    t.equal(await fixture.user.name._get(), 'Ada');
  },

  async '_get hands a failure to its second callback alone'(t, { fixture }) {
    const seen = [];
    await fixture.fail('no')._get(
      () => seen.push('value'),
      (error) => seen.push(error.code),
    );
    t.deepEqual(seen, ['eval_error']);
  },

  async '_wait pauses in the app, never for less than asked, and keeps the value'(t, { fixture }) {
    for (const ms of [1, 2, 5, 30]) {
      const paused = await fixture
        ._run(() => performance.now())
        ._wait(ms)
        ._run((start) => performance.now() - start);
      // A page's clock is rounded to a tenth of a millisecond.
      t.ok(paused >= ms - 0.2, `${paused} ms for _wait(${ms})`);
    }
  },

  async '_wait keeps a method with its owner'(t, { fixture }) {
    t.equal(await fixture.counter._wait(1).add(2).count, 2);
  },

  async '_collect gives an object of all that was stored'(t, { fixture }) {
    const collected = await fixture.user.name._collect('name').length._collect('length').toFixed(1);
    t.deepEqual(collected, { name: 'Ada', length: 3 });
  },

  async '_collect takes any name'(t, { fixture }) {
    const collected = await fixture.user.name._collect('__proto__')._collect('constructor');
    t.deepEqual(Object.entries(collected), [
      ['__proto__', 'Ada'],
      ['constructor', 'Ada'],
    ]);
  },

  async '_end queues a chain, and the next _get sends the queue first'(t, { fixture }) {
    fixture.later('first')._wait(10)._collect('first')._end();
    fixture._wait(10).note('a')._end();
    fixture.note('b')._end();
    t.deepEqual(await fixture.log._collect('log'), { first: 'first', log: ['a', 'b'] });
    t.deepEqual(await fixture.log, ['a', 'b'], 'the queue is sent once');
  },

  async '_end returns to the root'(t, { fixture }) {
    t.deepEqual(await fixture.note('a')._end().fixture.log, ['a']);
  },

  async 'a failure in the queue fails the _get that sent it, and stops what follows'(t, { fixture }) {
    fixture.fail('queued')._end();
    t.match((await rejection(fixture.note('after'))).message, /queued/);
    t.deepEqual(await fixture.log, []);
  },

  async 'new (chain) freezes a base that runs again at each use'(t, { fixture }) {
    const base = new (fixture.counter.add(1))();
    t.equal(await base.count, 1);
    t.equal(await base.count, 2);
  },

  async '_end returns to a frozen base'(t, { fixture }) {
    const user = new fixture.user();
    user.name._collect('name')._end().address.city._collect('city')._end();
    t.deepEqual(await user._get(), { name: 'Ada', city: 'London' });
  },

  async 'new with arguments, and _new, construct in the app'(t, { fixture }) {
    t.equal(await new fixture.Counter(4).add().count, 5);
    t.equal(await fixture.Counter._new(7).count, 7);
    t.equal(await fixture.Counter._new().add().count, 1);
  },

  async '_set assigns to the last property'(t, { fixture }) {
    await fixture.user.name._set('Grace');
    await fixture.user.age._set(fixture.todos.length);
    await fixture.log[0]._set('first');
    t.deepEqual(await fixture.list(fixture.user.name, fixture.user.age, fixture.log), [
      'Grace',
      3,
      ['first'],
    ]);
  },

  async '_set on a read-only property fails'(t, { fixture }) {
    const error = await rejection(fixture._run(() => Object.freeze({ fixed: 1 })).fixed._set(2));
    t.match(error.message, /fixed/);
  },

  async 'a plain assignment throws and names _set'(t, { fixture }) {
    t.throws(() => (fixture.user.name = 'Grace'), /_set/);
    t.equal(await fixture.user.name, 'Ada');
  },

  async '_run calls a function with the value and its arguments, and the chain goes on'(t, { fixture }) {
    t.equal(await fixture.user._run((user, a, b) => a + user.name + b, '<', '>').toUpperCase(), '<ADA>');
    t.equal(await fixture._run(async (app) => (await app.later(2)) * 2), 4);
  },

  async '_keep pins the live object and gives a root for it'(t, { fixture }) {
    const kept = await fixture.Counter._new(1)._keep();
    t.equal(kept.then, undefined);
    await kept.add(2);
    t.equal(await kept.add(3)._end().count, 6);
    await kept._release();
  },

  async 'a kept object outlives the property that led to it'(t, { fixture }) {
    const kept = await fixture.user._keep();
    await fixture.user._set(null);
    t.equal(await kept.name, 'Ada');
    await kept._release();
  },

  async 'a released object cannot be used, and the error says so'(t, { fixture }) {
    const kept = await fixture.user._keep();
    await kept._release();
    t.match((await rejection(kept.name)).message, /released/);
  },

  async 'await using releases a kept object'(t, { fixture }) {
    const { name, kept } = await compiled.readWithAwaitUsing(fixture.user);
    t.equal(name, 'Ada');
    t.match((await rejection(kept.name)).message, /released/);
  },

  async '_prop reads a property named like a marker, or then'(t, { fixture }) {
    const odd = fixture._run(() => ({ _get: 1, _wait: () => 2, then: 3 }));
    t.deepEqual([await odd._prop('_get'), await odd._prop('_wait')(), await odd._prop('then')], [1, 2, 3]);
  },

  async 'a marker given the wrong thing fails with invalid_argument'(t, { fixture }) {
    const misuses = [
      () => fixture._wait(-1),
      () => fixture._wait('soon'),
      () => fixture._wait(NaN),
      () => fixture._collect(),
      () => fixture._run(42),
      () => fixture._prop(),
      () => fixture._wait(1)._set(2),
      () => fixture._until(undefined, { timeout: 'long' }),
    ];
    for (const misuse of misuses) {
      const error = await rejection(Promise.resolve().then(misuse));
      t.equal(error.code, 'invalid_argument', String(misuse));
    }
  },
};
