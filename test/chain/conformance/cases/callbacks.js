const { callback } = require('penning');
const { rejection } = require('../../../support/rejection');

module.exports = {
  async 'callback(fn) runs in the test, with rich arguments'(t, { fixture }) {
    const received = await new Promise((resolve, reject) => {
      const listener = callback((...values) => resolve(values));
      fixture._run((_, notify) => void notify(new Date(5), 2n), listener)._get(undefined, reject);
    });
    t.deepEqual(received, [new Date(5), 2n]);
  },

  async 'a callback can be called after its chain has ended, many times, in order'(t, { fixture }) {
    const seen = [];
    let finish;
    const finished = new Promise((resolve) => (finish = resolve));
    await fixture.listener._set(callback((entry) => void (seen.push(entry) === 3 && finish())));
    await fixture._run((app) => ['a', 'b', 'c'].forEach((entry) => app.listener(entry)));
    await finished;
    t.deepEqual(seen, ['a', 'b', 'c']);
  },

  async 'one callback is one function in the app, so a listener can be removed'(t, { fixture }) {
    const listener = callback(() => {});
    await fixture.listener._set(listener);
    t.equal(await fixture.same(fixture.listener, listener), true);
  },

  async "the app can await a callback's result"(t, { fixture }) {
    const offset = 10n;
    const add = callback(async (n) => n + offset);
    t.equal(await fixture._run(async (_, ask) => (await ask(1n)) * 2n, add), 22n);
  },

  async 'what a callback throws reaches the app that awaits it'(t, { fixture }) {
    const refuse = callback(() => {
      throw new RangeError('refused');
    });
    const { code, cause } = await rejection(fixture._run((_, ask) => ask(), refuse));
    t.deepEqual([code, cause.name, cause.message], ['eval_error', 'RangeError', 'refused']);
  },

  async 'a callback can use chains while the app waits for it'(t, { fixture }) {
    t.equal(
      await fixture._run(
        (_, ask) => ask(),
        callback(() => fixture.user.name),
      ),
      'Ada',
    );
  },
};
