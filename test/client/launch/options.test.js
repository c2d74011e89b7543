const test = require('tape');
const { launch, launch_electron } = require('penning');
const { nodeApp, failureOf, scratch } = require('./fixtures');

const REFUSED = [
  [{ path: undefined }, /launch needs the option path/],
  [{ args: undefined }, /launch needs the option args/],
  [{ args: 'app.js' }, /args of launch must be an array of strings/],
  [{ args: ['a\0b'] }, /args of launch must be an array of strings/],
  [{ port: 65536 }, /port of launch must be a whole number from 0 to 65535, but got 65536/],
  [{ port: '80' }, /but got '80'/],
  [{ port: 1.5 }, /but got 1.5/],
  [{ noisy: 'yes' }, /must be true or false/],
  [{ launchTimeout: Infinity }, /must be a number of milliseconds/],
  [{ timeout: -1 }, /must be a number of milliseconds/],
  [{ env: { A: {} } }, /must be an object of strings/],
  [{ userDataDir: true }, /must be a path or false/],
  [{ launchTimout: 5 }, /has no option launchTimout\. Did you mean launchTimeout\?/],
  [{ user_data_dir: 'x' }, /Did you mean userDataDir\?/],
  [{ prot: 1 }, /Did you mean port\?/],
  // The program does not exist, so nothing could listen even if the check failed.
  [{ path: './absent', host: '0.0.0.0' }, /is not loopback.*Pass a password/],
  [{ path: './absent', host: '0.0.0.0', password: false }, /is not loopback/],
];

test('Bad options are refused with the rule that they break', async (t) => {
  for (const [options, message] of REFUSED) {
    const error = await failureOf(launch({ ...nodeApp(), ...options }));
    t.equal(error.code, 'invalid_argument');
    t.match(error.message, message);
  }
  const error = await failureOf(launch_electron({ app: 'a', electron_project_path: 'b' }));
  t.match(error.message, /are one option, but they differ/);
});

test('A refused password is not shown', async (t) => {
  const error = await failureOf(launch({ ...nodeApp(), password: 'sésame' }));
  t.match(error.message, /must be printable ASCII/);
  t.doesNotMatch(error.message, /sésame/);
});

test('Arguments, folder and variables reach the program as given, and stale ones do not', async (t) => {
  const stale = { ELECTRON_RUN_AS_NODE: '1', LOVELOCK_PORT: '1', LAUNCH_KEPT: 'kept', LAUNCH_GONE: 'x' };
  Object.assign(process.env, stale);
  t.teardown(() => Object.keys(stale).forEach((name) => delete process.env[name]));
  const cwd = scratch(t);
  const args = ['two words', '$(echo é); "x"', ''];
  const app = await launch({
    ...nodeApp(...args),
    cwd,
    env: { LAUNCH_NUMBER: 7, LAUNCH_GONE: undefined, DISPLAY: undefined },
    ...{ fatal_value_error: true, remote: false, password: false, suiteName: 'unrelated' },
  });
  t.teardown(() => app.close());
  t.deepEqual(await app.window.argv, args);
  t.equal(await app.window.cwd, cwd);
  t.deepEqual(await app.window.env, { LAUNCH_KEPT: 'kept', LAUNCH_NUMBER: '7' });
});
