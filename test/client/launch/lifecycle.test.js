const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { connect } = require('penning');
const { packageApp } = require('../../support/packaged');
const { rejection } = require('../../support/rejection');
const { launched, scratch, writeFiles } = require('./fixtures');

const source = path.join(__dirname, '../../apps/lifecycle');
const timeout = 60_000;

/** Makes the app relaunch with further arguments. It ends by a signal, so that no call is under way. */
async function relaunch(app, ...added) {
  await app.evaluate(({ app }, added) => {
    process.env.RUNS = `${process.env.RUNS ?? ''}+`;
    app.relaunch(added.length ? { args: [...process.argv.slice(1), ...added] } : undefined);
    process.once('SIGUSR2', () => app.exit(7));
  }, added);
  process.kill(app.pid, 'SIGUSR2');
}

test('An app that relaunches is followed, from its first line on', async (t) => {
  const app = await launched(t, { app: source, args: ['--migrate'], timeout });
  const argv = () => app.evaluate(() => process.argv.slice(2));
  t.deepEqual(await argv(), ['--migrated']);
  const [first, profile] = [app.pid, await app.main.app.getPath('userData')];
  const exit = app.waitForExit();
  await relaunch(app, '--again');
  t.deepEqual(await exit, { code: 7, signal: null });
  t.notEqual(app.pid, first);
  t.equal(await app.window.document.title._until(), String(app.pid));
  t.equal(await app.main.app.getPath('userData'), profile);

  const closed = app.waitForEvent('close');
  await relaunch(app);
  await closed;
  t.deepEqual(await argv(), ['--migrated', '--again'], 'a call between the runs waits for the second');
  t.equal(await app.main.process.env.RUNS, '++');

  const failure = rejection(app.waitForExit());
  await relaunch(app, '--throw');
  t.match((await failure).message, /did not start again after app\.relaunch\(\).*broken after the relaunch/s);
  t.equal((await rejection(argv())).code, 'disconnected');
});

test('Links and files arrive through a second instance', async (t) => {
  const app = await launched(t, { app: source, timeout, closeTimeout: 0 });
  const file = path.join(writeFiles(scratch(t), { 'a $note.txt': '' }), 'a $note.txt');
  await app.openURL('notes://open?a=1&b="2 3"');
  await app.openFile(path.relative('.', file));
  const opened = await app.main.global.opened;
  t.deepEqual(
    opened.map((argv) => argv.slice(1).filter((arg) => !arg.startsWith('--'))),
    [
      [source, 'notes://open?a=1&b="2 3"'],
      [source, file],
    ],
  );
  t.match(
    (await rejection(app.openURL('notes://early'))).message,
    /code 0, and the app got no second-instance/,
  );
  t.match((await rejection(app.openURL('notes://stay', { timeout: 1500 }))).message, /1500 ms/);
  t.equal((await rejection(app.openURL('--flag'))).code, 'invalid_argument');
  t.equal((await rejection(app.openFile(`${file}.gone`))).code, 'invalid_argument');
  t.equal((await rejection(app.waitForExit({ timeout: -1 }))).code, 'invalid_argument');
  t.equal((await rejection(app.waitForExit({ timeout: 20 }))).code, 'timeout');

  const other = await connect(app.address);
  t.equal((await rejection(other.openURL('notes://a'))).code, 'unsupported');
  t.equal((await rejection(other.waitForExit())).code, 'unsupported');
  await other.close();
  await app.main.app.releaseSingleInstanceLock();
  t.match((await rejection(app.openURL('notes://a'))).message, /does not hold the single-instance lock/);

  await app.evaluate(({ app }) => {
    app.once('before-quit', (event) => {
      event.preventDefault();
      setTimeout(() => app.exit(4), 2800);
    });
  });
  await app.close();
  t.deepEqual(await app.waitForExit(), { code: 4, signal: null }, 'closeTimeout lets a slow quit finish');
});

test('packaged: true starts a build, which takes links and is followed', async (t) => {
  const project = scratch(t);
  fs.mkdirSync(path.join(project, 'out'));
  const build = path.join(project, 'out', `notes-${process.platform}-${process.arch}`);
  fs.symlinkSync(path.dirname(await packageApp(source, { asar: true })), build);
  const app = await launched(t, { app: project, packaged: true, timeout, closeTimeout: 50 });
  const exit = app.waitForExit();
  await relaunch(app);
  await exit;
  t.equal(await app.main.app.isPackaged, true);
  await app.openURL('notes://a');
  const [argv] = await app.main.global.opened;
  t.equal(argv.at(-1), 'notes://a');
  t.deepEqual(
    argv.filter((arg) => /inspect|debugging|user-data/.test(arg)),
    [],
  );
  await app.evaluate(({ app }) => void app.on('before-quit', (event) => event.preventDefault()));
  await app.close();
  t.deepEqual(await app.waitForExit(), { code: null, signal: 'SIGKILL' });
});
