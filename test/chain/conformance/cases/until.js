const { rejection } = require('../../../support/rejection');

module.exports = {
  async '_until runs the chain again until its value is truthy'(t, { fixture }) {
    t.equal(
      await fixture.counter
        .add()
        ._run(({ count }) => count >= 3 && count)
        ._until(),
      3,
    );
  },

  async '_until waits for a value that deep-equals its test'(t, { fixture }) {
    t.deepEqual(
      await fixture.counter
        .add()
        ._run(({ count }) => ({ at: [count] }))
        ._until({ at: [3] }),
      { at: [3] },
    );
    t.deepEqual(
      await fixture.counter
        .add()
        ._run(({ count }) => new Set([count]))
        ._until(new Set([6])),
      new Set([6]),
    );
  },

  async '_until can wait for a falsy value'(t, { fixture }) {
    t.equal(
      await fixture.todos
        .pop()
        ._run((todo) => todo !== undefined)
        ._until(false),
      false,
    );
    t.equal(await fixture.todos.length._until(0), 0);
    t.equal(await fixture.nothing._until(null), null);
  },

  async '_until waits for a value that passes its function'(t, { fixture }) {
    t.equal(await fixture.counter.add().count._until((count) => count > 3), 4);
    t.equal(await fixture.counter.add().count._until(async (count) => count > 6), 7);
  },

  async '_until matches a string against a RegExp, whatever its flags'(t, { fixture }) {
    const count = fixture.counter.add()._run(({ count }) => `Saved ${count}`);
    t.equal(await count._until(/^saved 3$/gi), 'Saved 3');
    const pattern = /Ada/g;
    t.deepEqual(await fixture.list('Ada', 'Ada')._until([pattern, pattern]), ['Ada', 'Ada']);
    t.deepEqual(await fixture.echo(/a/g)._until(/a/g), /a/g);
    const error = await rejection(fixture.user.name._until(/Grace/, { timeout: 30 }));
    t.match(error.message, /did not match \/Grace\/\. Last value: .Ada/);
    for (const value of [undefined, null, 7, /other/]) {
      t.equal((await rejection(fixture.echo(value)._until(/./, { timeout: 1 }))).code, 'timeout');
    }
  },

  async '_until with timeout 0 has no limit, wherever it stands'(t, { fixture }) {
    const next = fixture.counter.add().count;
    t.equal(await next._until(3, { timeout: 0 }), 3);
    t.equal(await fixture.echo(next._until(6, { timeout: 0 })), 6);
    t.equal(await next._until(9, { timeout: 0 })._until(9, { timeout: 0 }), 9);
  },

  async '_until does not take a chain that gives undefined for "truthy"'(t, { fixture }) {
    const error = await rejection(fixture.user.name._until(fixture.user.nmae, { timeout: 30 }));
    t.match(error.message, /did not equal undefined/);
  },

  async '_until takes options in first place for a value, and its timeout says so'(t, { fixture }) {
    t.deepEqual(await fixture.echo({ timeout: 5 })._until({ timeout: 5 }), { timeout: 5 });
    const error = await rejection(fixture.user._until({ timeout: 5 }, { timeout: 30 }));
    t.match(error.message, /Options go second.*_until\(undefined, \{ timeout: 5 \}\)/);
  },

  async '_until takes a missing property as not yet'(t, { fixture }) {
    const waiting = fixture.late.inner.read()._until()._get();
    await fixture._wait(20).late._set({ inner: {} });
    await fixture._wait(20).late.inner.read._set(() => 'here');
    t.equal(await waiting, 'here');
  },

  async 'steps after _until, and the queue before it, run once'(t, { fixture }) {
    fixture.note('before')._end();
    await fixture.counter
      .add()
      ._until(({ count }) => count === 3)
      .add(10);
    t.deepEqual(await fixture.list(fixture.log, fixture.counter.count), [['before'], 13]);
  },

  async "_until's timeout shows the last value seen"(t, { fixture }) {
    const error = await rejection(fixture.user.name._until('Grace', { timeout: 60 }));
    t.equal(error.code, 'timeout');
    t.match(error.message, /Ada/);
    t.match(error.message, /60 ?ms/);
  },

  async "_until's timeout names a property that never came"(t, { fixture }) {
    const error = await rejection(fixture.late.inner._until(undefined, { timeout: 60 }));
    t.equal(error.code, 'timeout');
    t.match(error.message, /late/);
  },

  async '_until does not repeat a chain that throws'(t, { fixture }) {
    const error = await rejection(fixture.fail(fixture.note('tried'))._until());
    t.equal(error.code, 'eval_error');
    t.deepEqual(await fixture.log, ['tried']);
  },
};
