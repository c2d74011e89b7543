const { inspect } = require('node:util');

module.exports = {
  async 'a chain reads properties, indexes and calls methods on their owner'(t, { fixture }) {
    t.equal(await fixture.user.address.city, 'London');
    t.equal(await fixture.todos[1].title.toUpperCase(), 'TEST');
    t.equal(await fixture.counter.add(2).add(3).count, 5);
    t.equal(await fixture._run(() => (a) => (b) => a + b)(1)(2), 3);
  },

  async "a function's own property names are the app's"(t, { fixture }) {
    t.equal(await fixture.user.name, 'Ada');
    t.equal(await fixture.todos.length, 3);
    t.equal(await fixture.counter.constructor.name, 'Counter');
    t.equal(await fixture.Counter.prototype.add.name, 'add');
    t.equal(await fixture.echo.call(null, 1), 1);
    t.deepEqual(await fixture.list.apply(null, [1, 2]), [1, 2]);
    t.equal(await fixture.todos.length.toString(2), '11');
  },

  async 'two chains built from one never mix'(t, { fixture }) {
    const { user } = fixture;
    const [name, city] = [user.name, user.address.city];
    t.deepEqual([await city, await name, await user.name.length], ['London', 'Ada', 3]);
  },

  async 'nothing is sent until the chain is awaited'(t, { fixture }) {
    const recorded = fixture.note('sent');
    t.deepEqual(await fixture.log, []);
    await recorded;
    t.deepEqual(await fixture.log, ['sent']);
  },

  async 'promises are awaited between steps'(t, { fixture }) {
    t.equal(await fixture.later({ inner: 'value' }).inner.toUpperCase(), 'VALUE');
    await fixture.gate.open({ by: 'test' });
    t.equal(await fixture.gate.opened.by, 'test');
  },

  async 'a missing last property gives undefined'(t, { fixture }) {
    t.equal(await fixture.user.age, undefined);
  },

  async 'underscore names that are not markers are ordinary'(t, { root }) {
    await root._run((target) => void Object.assign(target, { _: { twice: (n) => n * 2 }, _tests: [1] }));
    t.equal(await root._.twice(4), 8);
    t.deepEqual(await root._tests, [1]);
  },

  async 'a root is not thenable'(t, { root }) {
    t.equal(root.then, undefined);
    t.ok((await Promise.resolve(root)) === root);
  },

  async 'logging a chain prints it as written, and sends nothing'(t, { fixture }) {
    const chain = fixture.counter.add(2).count;
    t.match(inspect(chain), /\.fixture\.counter\.add\(2\)\.count/);
    t.match(inspect({ nested: fixture.todos[0] }), /\.fixture\.todos\[0\]/);
    t.equal(await chain, 2);
  },

  async 'symbols are not recorded'(t, { fixture }) {
    t.equal(fixture.todos[Symbol.iterator], undefined);
    t.equal(fixture.todos[Symbol('own')], undefined);
  },

  async 'turning a chain into text or a number throws and says to await it'(t, { fixture }) {
    t.throws(() => `${fixture.user.name}`, /await/);
    t.throws(() => fixture.todos.length + 1, /await/);
  },
};
