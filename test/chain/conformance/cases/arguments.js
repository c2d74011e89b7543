const { rejection } = require('../../../support/rejection');
const { compiled, compiledLikeTsx } = require('../compiled');

module.exports = {
  async 'arguments keep their number and order'(t, { fixture }) {
    t.deepEqual(await fixture.list(), []);
    t.deepEqual(await fixture.list(1, undefined, null, undefined), [1, undefined, null, undefined]);
  },

  async 'text that looks like code stays text'(t, { fixture }) {
    const text = '"\'`${fail()}\\ </script> \u2028 \0 $& é 🎉 \ud800 */ () => 1';
    t.equal(await fixture.echo(text), text);
    t.equal(await fixture._run((_, value) => value, text), text);
    await fixture[text]._set(1);
    t.equal(await fixture._run((app, key) => app[key], text), 1);
  },

  async 'a chain as an argument is the live object in the app'(t, { root, fixture }) {
    t.equal(await fixture.same(fixture.user, fixture.echo(fixture.user)), true);
    t.equal(await fixture.echo(fixture.later(5)), 5);
    t.equal(await root._run((self, given) => self === given, root), true);
  },

  async 'chains and functions may sit inside an argument'(t, { fixture }) {
    const options = { who: [fixture.user], format: (user) => user.name };
    t.equal(
      await fixture._run((app, { who, format }) => who[0] === app.user && format(who[0]), options),
      'Ada',
    );
  },

  async 'a kept object as an argument is the live object'(t, { fixture }) {
    const kept = await fixture.user._keep();
    t.equal(await fixture.same(kept, fixture.user), true);
    t.equal(await fixture.same(kept.address, fixture.user.address), true);
    await kept._release();
  },

  async 'a failing chain in an argument stops the call'(t, { fixture }) {
    const error = await rejection(fixture.note(fixture.absent.inner));
    t.equal(error.code, 'undefined_property');
    t.match(error.message, /absent/);
    t.deepEqual(await fixture.log, []);
  },

  async 'a function as an argument runs in the app'(t, { fixture }) {
    t.deepEqual(await fixture.todos.filter((todo) => todo.done).map((todo) => todo.title), ['write', 'ship']);
  },

  async 'a function may be written in any form'(t, { fixture }) {
    const forms = {
      arrow: (n) => n + 1,
      asyncArrow: async (n) => n + 1,
      expression: function (n) {
        return n + 1; // A comment may end a line.
      },
      method(n) {
        return n + 1;
      },
      async asyncMethod(n) {
        return n + 1;
      },
      'quoted name'(n) {
        return n + 1;
      },
    };
    for (const [form, fn] of Object.entries(forms)) t.equal(await fixture.echo(1)._run(fn), 2, form);
  },

  async 'a function works after the chain has paused'(t, { fixture }) {
    t.equal(
      await fixture
        .later(1)
        ._wait(5)
        ._run((n) => n + 1),
      2,
    );
  },

  async 'a function compiled by esbuild or tsx works'(t, { fixture }) {
    for (const { doubleAll } of [compiled, compiledLikeTsx]) {
      t.match(String(doubleAll), /__name\(/);
      t.deepEqual(await fixture.echo([1, 2])._run(doubleAll), [2, 4]);
    }
  },

  async 'a function that uses a variable of the test is told to pass it as an argument'(t, { fixture }) {
    const wantedTitle = 'ship';
    const chains = [
      fixture.todos.find((todo) => todo.title === wantedTitle),
      fixture._run(async () => wantedTitle),
      fixture.user._until(() => wantedTitle),
    ];
    for (const chain of chains) {
      const error = await rejection(chain);
      t.match(error.message, /wantedTitle/);
      t.match(error.message, /pass it .*argument/i);
    }
  },

  async 'a function with no source fails with invalid_argument'(t, { fixture }) {
    for (const fn of [Math.max, ((n) => n).bind(null)]) {
      const error = await rejection(Promise.resolve().then(() => fixture.todos.map(fn)));
      t.equal(error.code, 'invalid_argument');
    }
  },
};
