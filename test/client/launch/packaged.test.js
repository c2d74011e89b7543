const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { plainApp, factsOf, scratch, watchTemp, descendants, survivors, failureOf } = require('./fixtures');

const plain = packageApp(plainApp);
const fuseOff = packageApp(plainApp, { asar: true, inspect: false });

for (const [name, packaging] of [
  ['app', plain],
  ['app.asar', packageApp(plainApp, { asar: true })],
]) {
  test(`A packaged ${name} takes the hook, keeps no debugging port open, and quits by itself`, async (t) => {
    const executable = await packaging;
    const quitFile = path.join(scratch(t), 'quit');
    const app = await launch_electron({ executable, args: ['é x'], env: { LAUNCH_QUIT_FILE: quitFile } });
    t.teardown(() => app.close());
    t.equal(await app.window.document.title._until(), 'Plain');
    const { argv, execArgv, appPath, packaged, inspector, devToolsPort } = await factsOf(app);
    t.deepEqual([argv, execArgv], [['é x'], []]);
    t.equal(appPath, path.join(path.dirname(executable), 'resources', name));
    t.deepEqual([packaged, inspector, devToolsPort], [true, undefined, false]);
    t.deepEqual(await app.main.global.offspring(), {
      forked: { execArgv: [], hooked: false },
      worked: 'ran',
    });
    await app.close();
    t.ok(fs.existsSync(quitFile));
  });
}

test('A packaged app keeps a DevTools port that the test asks for', async (t) => {
  const app = await launch_electron({ executable: await plain, args: ['--remote-debugging-port=0'] });
  t.teardown(() => app.close());
  await app.window.document.title._until();
  const { argv, devToolsPort } = await factsOf(app);
  t.deepEqual([argv, devToolsPort], [['--remote-debugging-port=0'], true]);
});

test('With the inspect fuse off, pages work and main does not', async (t) => {
  const executable = await fuseOff;
  const leftovers = watchTemp(t);
  const app = await launch_electron({ executable });
  t.teardown(() => app.close());
  t.equal(await app.window.document.title._until(), 'Plain');
  const error = await (async () => factsOf(app))().catch((error) => error);
  t.equal(error.code, 'unsupported');
  const tree = descendants();
  await app.close();
  t.deepEqual(survivors(tree), []);
  t.deepEqual(leftovers(), []);
});

test('With the inspect fuse off, try_server() in main gives everything', async (t) => {
  const env = { LAUNCH_PENNING: require.resolve('penning') };
  const app = await launch_electron({ executable: await fuseOff, args: ['--line'], env });
  t.teardown(() => app.close());
  t.equal(await app.window.document.title._until(), 'Plain');
  const { packaged, devToolsPort } = await factsOf(app);
  t.deepEqual([packaged, devToolsPort], [true, false]);
});

for (const [fuse, packaging] of [
  ['on', plain],
  ['off', fuseOff],
]) {
  test(`With the inspect fuse ${fuse}, a first line that throws fails the launch with that error`, async (t) => {
    const options = { executable: await packaging, args: ['--throw'], launchTimeout: 600_000 };
    const { message } = await failureOf(launch_electron(options));
    t.match(message, /^launch_failed: the app's main script threw: Error: broken on the first line/);
  });
}
