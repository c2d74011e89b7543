const { spawn } = require('node:child_process');
const { once } = require('node:events');
const path = require('node:path');
const test = require('tape');
const { connect, launch_electron } = require('penning');
const { environment } = require('../../support/node-script');
const { button, events, folder } = require('./fixture');

let neighbour, child, app;
const real = () => app.main.global.real.splice(0);

test('an app that was started by hand shows its real dialog at its start', async (t) => {
  // A launched app lends its display and a temporary folder.
  neighbour = await launch_electron({ app: path.join(folder, 'main.js') });
  const { DISPLAY, XAUTHORITY } = await neighbour.evaluate(() => ({ ...process.env }));
  const data = path.join(await neighbour.main.app.getPath('userData'), 'by-hand');
  const password = 'for this test only';
  const env = environment({
    DISPLAY,
    XAUTHORITY,
    PENNING_SERVER: '1',
    PENNING_PORT: '0',
    PENNING_PASSWORD: password,
  });
  const args = [path.join(folder, 'spied.js'), `--user-data-dir=${data}`, '--no-sandbox'];
  child = spawn(await neighbour.main.process.execPath, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  process.once('exit', () => child.kill('SIGKILL'));
  const [line] = await once(child.stdout, 'data');
  app = await connect({ port: Number(/port (\d+)/.exec(line)[1]), password });
  t.equal(await app.main.global.firstAnswer, 7);
  t.deepEqual(await real(), ['showMessageBoxSync']);
});

test('it keeps its real dialogs, unless an answer of their kind is queued', async (t) => {
  const { dialog } = app.main;
  await app.dialogs.next({ button: 'Yes' });
  t.equal(await dialog.showOpenDialog({}), 'real');
  await dialog.showErrorBox('a', 'b');
  t.equal(await dialog.showMessageBoxSync({ message: 'Sure?', buttons: ['No', 'Yes'] }), 1);
  t.deepEqual(await real(), ['showOpenDialog', 'showErrorBox']);
  t.equal(await dialog.showMessageBoxSync({ message: 'Sure?' }), 7);
  t.deepEqual(await real(), ['showMessageBoxSync']);
  t.equal((await app.dialogs.seen()).length, 5);
});

test('its notifications are unsupported', async (t) => {
  const { notifications } = app;
  for (const call of [() => notifications.seen(), () => app.waitForEvent('notification')])
    t.equal(await call().catch(({ code }) => code), 'unsupported');
});

test("its page's confirm and file chooser take queued answers", async (t) => {
  await app.dialogs.next({ accept: true });
  await button(app, 'Confirm').click();
  t.deepEqual(await app.window.answers, [true]);
  await app.dialogs.next({ filePaths: [__filename] });
  await app.page.getByLabel('File').click();
  t.equal(await app.page.getByLabel('File').element.files[0].name._until(), 'connected.test.js');
});

test('its context menu really pops up, and can be chosen from', async (t) => {
  await button(app, 'Row').click({ button: 'right' });
  await app.contextMenu.click('Rename');
  t.deepEqual(await real(), ['popup']);
  t.deepEqual(await events(app), ['Rename']);
});

test('it is left running on close', async (t) => {
  t.teardown(async () => {
    const ended = once(child, 'close');
    child.kill('SIGKILL');
    await ended;
    await neighbour.close();
  });
  await app.close();
  t.ok(process.kill(child.pid, 0));
});
