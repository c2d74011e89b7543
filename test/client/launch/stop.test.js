require('tsx/cjs');
const test = require('tape');
const { startProgram } = require('../../../src/client/launch/start.ts');
const { nodeApp } = require('./fixtures');

test('A program that quits when asked is not killed, and is asked once', async (t) => {
  const launched = await startProgram(nodeApp());
  t.deepEqual(launched.rediscover(), launched.discovery);
  let asked = 0;
  const askToQuit = async () => {
    asked += 1;
    process.kill(launched.process.pid, 'SIGHUP');
    throw new Error('The connection closed.');
  };
  await Promise.all([launched.stop(askToQuit), launched.stop(askToQuit)]);
  t.equal(asked, 1);
  t.deepEqual(await launched.process.exited, { code: null, signal: 'SIGHUP' });
  t.equal(launched.process.running, false);
  t.equal(launched.rediscover(), undefined);
});

test('A request to quit that hangs ends in a kill', async (t) => {
  const launched = await startProgram(nodeApp());
  t.equal(launched.process.running, true);
  await launched.stop(() => new Promise(() => {}));
  t.deepEqual(await launched.process.exited, { code: null, signal: 'SIGKILL' });
});
