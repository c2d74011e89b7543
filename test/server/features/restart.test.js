const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { connect, launch, launch_electron } = require('penning');
const fixtures = require('../../client/launch/fixtures');
const { packageApp } = require('../../support/packaged');
const { rejection, thisLine } = require('../../support/rejection');

const { descendants, emptied, scratch, survivors, watchTemp } = fixtures;
const apps = path.join(__dirname, '..', '..', 'apps');
const editor = path.join(apps, 'docs-desktop');

const WAYS = {
  'from source': () => ({ app: editor }),
  'when packaged': async () => ({ executable: await packageApp(editor) }),
  'with the inspect fuse off': async () => ({ executable: await packageApp(editor, { inspect: false }) }),
  "with a renderer's own line": () => ({ cwd: path.join(apps, 'docs-todos'), inject: false }),
};

/** A Node program that counts its runs in a file, and does `onSecond` before it serves for the second time. */
function countingApp(t, onSecond = '') {
  const file = path.join(scratch(t), 'runs');
  const source = `
    const fs = require('node:fs');
    fs.appendFileSync(process.argv[1], 'x');
    const run = fs.statSync(process.argv[1]).size;
    if (run === 2) { ${onSecond} }
    require(process.argv[2]).try_server({ run });
    setInterval(() => {}, 1000);`;
  const options = { path: process.execPath, args: ['-e', source, file, require.resolve('penning')], port: 0 };
  return { options, runs: () => fs.statSync(file).size };
}

for (const [way, optionsOf] of Object.entries(WAYS)) {
  test(`a restart keeps the data and the test's objects ${way}, and works after a crash`, async (t) => {
    const app = await launch_electron({ ...(await optionsOf()), port: 0 });
    t.teardown(() => app.close());
    const { window, pid } = app;
    const status = app.page.locator('#status');
    await window.localStorage.setItem('kept', 'é');
    await window.volatile._set(1);
    const before = [{ pid }, ...descendants(pid)];

    await app.restart();
    t.deepEqual(survivors(before), []);
    t.notEqual(app.pid, pid);
    t.equal(await window.localStorage.getItem('kept'), 'é');
    t.equal(await window.volatile, undefined);
    t.equal(await status.textContent(), 'Unsaved');
    const guest = await connect(app.address.password ? app.address : { devtools: app.address.port });
    t.equal(await guest.window.localStorage.getItem('kept'), 'é', 'the address follows');
    await guest.close();

    process.kill(app.pid, 'SIGKILL');
    t.match((await rejection(window.never._until())).message, /^disconnected: the app was killed by SIGKILL/);
    await app.restart();
    t.equal(await window.localStorage.getItem('kept'), 'é');
  });
}

test('an uncaught error of an earlier run still fails close', async (t) => {
  const app = await launch_electron({ app: editor, port: 0 });
  await app.evaluate(() => {
    return new Promise((resolve) => {
      setTimeout(() => {
        resolve();
        throw new Error('from the first run');
      });
    });
  });
  await app.restart();
  t.equal(await app.main.process.pid, app.pid);
  t.match((await rejection(app.close())).message, /had an uncaught error:[^]*from the first run/);
});

test('a wrong answer that no call has reported fails restart, and close', async (t) => {
  const app = await launch_electron({ app: editor, port: 0 });
  t.teardown(() => app.close());
  // A file starts the dialog and another tells of it, since any call would carry the problem away.
  async function answerWrongly() {
    const folder = scratch(t);
    await app.dialogs.next({ button: 'Maybe' });
    await app.evaluate(({ dialog, require }, folder) => {
      const files = require('node:fs');
      const watcher = files.watch(folder, () => {
        watcher.close();
        dialog.showMessageBoxSync({ message: 'Sure?', buttons: ['Yes', 'No'] });
        files.rmSync(`${folder}/go`);
      });
    }, folder);
    fs.writeFileSync(path.join(folder, 'go'), '');
    t.deepEqual(await emptied(() => fs.readdirSync(folder)), []);
  }
  const expected = /^invalid_argument: .*no button "Maybe".*"Yes", "No"/;
  await answerWrongly();
  t.match((await rejection(app.restart())).message, expected);
  await answerWrongly();
  t.match((await rejection(app.close())).message, expected);
  t.throws(() => process.kill(app.pid, 0), /ESRCH/);
});

test('restarts take turns, and a connected or closed app refuses', async (t) => {
  const app = await launch(countingApp(t).options);
  t.teardown(() => app.close());
  await Promise.all([app.restart(), app.restart()]);
  t.equal(await app.window.run, 3);

  const guest = await connect(app.address);
  const [error, line] = [await rejection(guest.restart()), thisLine()];
  t.match(error.message, /^unsupported: .*only connected to. Start it with launch_electron/);
  t.ok(error.stack.includes(line), "the stack points at the test's line");
  await guest.close();

  await app.close();
  t.match(
    (await rejection(app.restart())).message,
    /^disconnected: the app was closed, so it cannot restart/,
  );
});

test('a restart that fails says why, and may be tried again', async (t) => {
  const app = await launch(countingApp(t, 'process.exit(3)').options);
  t.teardown(() => app.close());
  t.match((await rejection(app.restart())).message, /^launch_failed: .*exited with code 3/);
  t.match((await rejection(app.window.run)).message, /^disconnected: the app did not start again/);
  await app.restart();
  t.equal(await app.window.run, 3);
});

for (const [moment, runs] of [
  ['quits', 1],
  ['starts again', 2],
]) {
  test(`close leaves nothing when it comes while the app ${moment}`, async (t) => {
    const left = watchTemp(t);
    const counting = countingApp(t, 'for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)');
    const app = await launch(counting.options);
    const restarting = rejection(app.restart());
    await emptied(() => (counting.runs() < runs ? ['not yet'] : []));
    await app.close();
    t.equal(counting.runs(), runs);
    t.deepEqual([descendants(), left()], [[], []]);
    t.match((await restarting).message, /^disconnected: the app was closed/);
    t.match((await rejection(app.window.run)).message, /^disconnected: the app was closed/);
  });
}
