const fs = require('node:fs');
const path = require('node:path');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const test = require('tape');
const { rejection } = require('../../support/rejection');
const { deskApp, launched, scratch, survivors, emptied } = require('./fixtures');

const running = (...pids) => survivors(pids.map((pid) => ({ pid })));

/** Ends the app from within, with no call under way. */
async function endItself(app, how) {
  await app.evaluate((electron, how) => void process.once('SIGUSR2', () => how(electron)), how);
  process.kill(app.pid, 'SIGUSR2');
  await emptied(() => running(app.pid), 30_000);
}
const crash = () => process.crash();

/** Starts a daemon with none of the app's variables, and one whose parent ends at once. */
function startDaemons(_electron, require) {
  const { spawn, execSync } = require('node:child_process');
  globalThis.daemons = [
    spawn('/bin/sleep', ['60'], { detached: true, stdio: 'ignore', env: {} }).pid,
    Number(execSync('setsid sleep 60 >/dev/null 2>&1 & echo $!')),
  ];
}

/** Options of `app.relaunch()` for a process that writes its id to `file` and drops the app's variables. */
const relaunchInto = (file) => ({
  execPath: '/bin/sh',
  args: ['-c', 'echo $$ > "$0"; exec env -i sleep 60', file],
});

async function pidIn(file) {
  await emptied(() => (fs.existsSync(file) && fs.statSync(file).size ? [] : [file]), 30_000);
  return Number(fs.readFileSync(file, 'utf8'));
}

test('A crash that no call has reported fails restart() and close(), once', async (t) => {
  const app = await launched(t, deskApp());
  await endItself(app, crash);
  t.match(
    (await rejection(app.restart())).message,
    /the app crashed: it was killed by SIG.*allowUncaughtErrors/,
  );
  await endItself(app, crash);
  t.equal((await rejection(app.page.title())).code, 'disconnected');
  await app.restart();
  await app.evaluate(({ app }) => void app.on('will-quit', () => process.abort()));
  t.match((await rejection(app.close())).message, /the app crashed/);
});

test('An app that was killed on purpose, or exited by itself, has not crashed', async (t) => {
  const app = await launched(t, deskApp());
  process.kill(app.pid, 'SIGKILL');
  t.equal(await app.restart(), undefined);
  await endItself(app, ({ app }) => app.exit(3));
  t.equal(await app.close(), undefined);
});

test('A throw while quitting fails close(), once for each error', async (t) => {
  const app = await launched(t, deskApp());
  await app.firstWindow();
  await app.evaluate(({ app, BrowserWindow }) => {
    app.once('before-quit', () => Promise.reject(new Error('not synced')));
    BrowserWindow.getAllWindows()[0].on('close', () => {
      throw new Error('not saved');
    });
  });
  t.match((await rejection(app.close())).message, /had 2 uncaught errors(?=.*not synced)(?=.*not saved)/s);
});

test('allowUncaughtErrors covers a crash and a throw while quitting', async (t) => {
  const first = ({ app }) => app.on('before-quit', () => JSON.parse('{'));
  const app = await launched(t, deskApp(first, { allowUncaughtErrors: true }));
  await endItself(app, crash);
  t.equal(await app.restart(), undefined);
  t.equal(await app.close(), undefined);
});

test("restart() and close() end daemons and a relaunched app, and not the test's own process", async (t) => {
  const file = path.join(scratch(t), 'pid');
  const app = await launched(t, deskApp(startDaemons));
  const env = { ...(await app.evaluate(() => ({ ...process.env }))) };
  const bystander = spawn('sleep', ['60'], { env, detached: true, stdio: 'ignore' });
  t.teardown(() => bystander.kill());
  const first = await app.main.global.daemons;
  t.equal(running(...first).length, 2);
  await endItself(app, ({ app }) => app.quit());
  await app.restart();
  t.deepEqual(running(...first), []);

  const second = await app.main.global.daemons;
  await app.main.app.relaunch(relaunchInto(file));
  await endItself(app, ({ app }) => app.quit());
  const relaunched = await pidIn(file);
  t.equal(running(relaunched).length, 1);
  await app.close();
  t.deepEqual(running(relaunched, ...second), []);
  t.equal(running(bystander.pid).length, 1);
});

test('Daemons and the relaunched process of an app that has quit end when the test process is killed', async (t) => {
  const file = path.join(scratch(t), 'pid');
  const script = `require(${JSON.stringify(require.resolve('penning'))})
    .launch_electron(${JSON.stringify(deskApp(startDaemons))})
    .then(async (app) => {
      await app.main.app.relaunch(${JSON.stringify(relaunchInto(file))});
      console.log(JSON.stringify([app.pid, ...(await app.main.global.daemons)]));
    });
    process.stdin.resume()`;
  const tester = spawn(process.execPath, ['-e', script], { stdio: ['pipe', 'pipe', 'inherit'] });
  const [pid, ...daemons] = JSON.parse(await once(tester.stdout, 'data'));
  process.kill(pid, 'SIGTERM');
  daemons.push(await pidIn(file));
  t.equal(running(...daemons).length, 3);
  tester.kill('SIGKILL');
  t.deepEqual(await emptied(() => running(...daemons)), []);
});

test('A call names the exit code of an app that exits long after its sockets have closed', async (t) => {
  const app = await launched(t, deskApp());
  const error = await rejection(
    app.evaluate(() => {
      for (const handle of process._getActiveHandles()) handle.close?.();
      for (const handle of process._getActiveHandles()) if (handle.remotePort) handle.destroy();
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
      process.reallyExit(3);
    }),
  );
  t.equal(error.code, 'disconnected');
  t.match(error.message, /exited with code 3/);
});
