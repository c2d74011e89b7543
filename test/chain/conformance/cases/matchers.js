const assert = require('node:assert/strict');
const vm = require('node:vm');
const { expect } = require('expect');
const { rejection } = require('../../../support/rejection');

const attempt = (check) => rejection(Promise.resolve().then(check));

module.exports = {
  async 'a result is called from a library that is no matcher'(t, { fixture }) {
    for (const folder of ['steps', 'expect-steps', 'chai/node_modules/steps']) {
      const filename = `/project/node_modules/${folder}/index.js`;
      const call = vm.runInThisContext('(chain) => chain()', { filename });
      t.equal(await call(fixture.echo(() => 'second')), 'second');
      t.match((await rejection(call(fixture.absent))).message, /absent is not a function/);
    }
  },

  async 'calling a result that is no function fails from a later line too'(t, { fixture }) {
    const stop = fixture.echo(undefined);
    t.match((await rejection(stop())).message, /echo\(undefined\) is not a function/);
  },

  async 'assert.rejects passes when the call throws'(t, { fixture }) {
    await assert.rejects(fixture.fail(fixture.note('ran')), { code: 'eval_error' });
    await assert.rejects(async () => fixture.fail('wrapped'), /wrapped/);
    t.deepEqual(await fixture.log, ['ran']);
  },

  async 'assert.rejects fails when the call succeeds'(t, { fixture }) {
    const error = await attempt(() => assert.rejects(fixture.note('ran')));
    t.match(error.message, /Missing expected rejection/);
    t.deepEqual(await fixture.log, ['ran']);
  },

  // Node takes no function for a promise there, and a chain must be one for `new (chain)`.
  async 'assert.rejects of a plain function that returns a chain fails, and says to await it'(
    t,
    { fixture },
  ) {
    const chain = fixture.note('ran');
    t.match((await attempt(() => assert.rejects(() => chain))).message, /await it first/);
    t.equal(await chain, 1);
  },

  async 'assert.doesNotReject follows the call too'(t, { fixture }) {
    await assert.doesNotReject(fixture.echo(1));
    t.match((await attempt(() => assert.doesNotReject(fixture.fail('no')))).message, /unwanted rejection/);
  },

  async 'expect().rejects passes when the call throws'(t, { fixture }) {
    await expect(fixture.fail(fixture.note('ran'))).rejects.toMatchObject({ code: 'eval_error' });
    await expect(fixture.failLater('late')).rejects.toThrow('late');
    t.deepEqual(await fixture.log, ['ran']);
  },

  async 'expect().rejects fails when the call succeeds'(t, { fixture }) {
    const error = await attempt(() => expect(fixture.note('ran')).rejects.toThrow());
    t.match(error.message, /resolved instead of rejected/);
    t.deepEqual(await fixture.log, ['ran']);
  },

  async 'expect().resolves sees the value'(t, { fixture }) {
    await expect(fixture.store.getState()).resolves.toEqual({ saved: true });
    t.match((await attempt(() => expect(fixture.echo(1)).resolves.toBe(2))).message, /toBe/);
  },

  async 'a chain that was not awaited equals nothing, and its probes send nothing'(t, { fixture }) {
    const chain = fixture.note('sent');
    t.throws(() => expect(chain).toEqual(1));
    t.throws(() => expect(1).toEqual(chain));
    t.throws(() => assert.deepEqual(chain, 1));
    t.deepEqual(await fixture.log, []);
    await chain;
  },
};
