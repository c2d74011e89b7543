const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { rejection } = require('../../support/rejection');
const { withApp, events, button } = require('./fixture');

const test = withApp({ env: { QUERY: '?ask' } });
const last = async (app) => (await app.dialogs.seen()).at(-1);
const QUESTION = { message: 'Keep it?', buttons: ['&Save', 'Discard', 'Cancel'] };

test('dialogs at the start and during the first load are recorded and cancelled', async (t, app) => {
  t.equal(await app.main.global.firstAnswer, 1);
  t.deepEqual(await app.window.answers.splice(0), [false]);
  t.deepEqual(
    (await app.dialogs.seen()).map(({ method, message }) => `${method} ${message}`),
    ['showMessageBoxSync First line', 'alert Loading', 'confirm Go on?'],
  );
});

test('every native dialog is cancelled by default', async (t, app) => {
  const { dialog } = app.main;
  t.deepEqual(await dialog.showOpenDialog({}), { canceled: true, filePaths: [] });
  t.equal(await dialog.showOpenDialogSync({}), undefined);
  t.deepEqual(await dialog.showSaveDialog({}), { canceled: true, filePath: '' });
  t.notOk(await dialog.showSaveDialogSync({}));
  t.deepEqual(await dialog.showMessageBox(QUESTION), { response: 2, checkboxChecked: false });
  t.equal(await dialog.showMessageBoxSync({ ...QUESTION, cancelId: 1 }), 1);
  await dialog.showErrorBox('Oh', 'It broke');
  const { kind, title, message } = await last(app);
  t.deepEqual([kind, title, message], ['error', 'Oh', 'It broke']);
});

test('each answer goes to the next dialog of its kind, once', async (t, app) => {
  const { dialog } = app.main;
  const file = path.resolve('mes notes é.txt');
  await app.dialogs.next({ button: 'Save', checkboxChecked: true });
  await app.dialogs.next({ button: 1 });
  await app.dialogs.next({ filePath: 'mes notes é.txt' });
  await app.dialogs.next({ filePaths: [file] });
  t.deepEqual(await dialog.showOpenDialogSync(app.page.browserWindow, { title: 'Pick' }), [file]);
  t.deepEqual((await last(app)).options, { title: 'Pick' });
  t.deepEqual(await dialog.showSaveDialog({}), { canceled: false, filePath: file });
  t.deepEqual(await dialog.showMessageBox({ ...QUESTION, checkboxLabel: 'Always' }), {
    response: 0,
    checkboxChecked: true,
  });
  t.deepEqual((await last(app)).buttons, ['Save', 'Discard', 'Cancel']);
  t.equal(await dialog.showMessageBoxSync(QUESTION), 1);
  t.equal(await dialog.showMessageBoxSync(QUESTION), 2);
});

test('a button that the dialog lacks is an error that lists its buttons', async (t, app) => {
  await app.dialogs.next({ button: 'Keep' });
  const error = await rejection(app.window.ipc.invoke('ask'));
  t.equal(error.code, 'invalid_argument');
  t.match(error.message, /"Keep it\?" has no button "Keep".*"Save", "Cancel"/);
  t.equal((await app.window.ipc.invoke('ask')).response, 1, 'it is reported once');
});

test('a malformed answer is refused', async (t, app) => {
  for (const answer of [
    undefined,
    {},
    { filePaths: 'a' },
    { accept: 1 },
    { button: 'a', accept: true },
    { file: 'a' },
    { button: null },
  ])
    t.equal((await rejection(app.dialogs.next(answer))).code, 'invalid_argument', JSON.stringify(answer));
});

test('an empty path cancels a save dialog', async (t, app) => {
  await app.dialogs.next({ filePath: '' });
  t.deepEqual(await app.main.dialog.showSaveDialog({}), { canceled: true, filePath: '' });
});

test('alert and confirm inside a click are answered, and input goes on working', async (t, app) => {
  await button(app, 'Alert').click();
  await button(app, 'Confirm').click();
  await app.dialogs.next({ accept: true });
  await button(app, 'Confirm').click();
  await button(app, 'Plain').click();
  t.deepEqual(await app.window.answers.splice(0), ['alerted', false, true, 'plain']);
  await app.page.getByLabel('Text').pressSequentially('abc');
  t.equal(await app.page.getByLabel('Text').inputValue(), 'abc');
  await app.page.keyboard.press('ControlOrMeta+s');
  t.deepEqual(await events(app), ['&Save']);
});

test("a file input's chooser is cancelled, or gets the queued files", async (t, app) => {
  const input = app.page.getByLabel('File');
  await input.element._run((element) => element.addEventListener('change', () => (window.changed = true)));
  await input.click();
  t.equal((await last(app)).method, 'input');
  t.equal(await input.element.files.length, 0);
  await app.dialogs.next({ filePaths: [__filename] });
  await input.click();
  await app.window.changed._until();
  t.equal(await input.element.files[0].name, 'dialogs.test.js');
});

test('a file input in an iframe of another site gets the queued files', async (t, app) => {
  const src = new URL('/', (await app.page.url()).replace('127.0.0.1', 'localhost')).href;
  await app.page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement('iframe'), { src, width: 700 })),
    src,
  );
  const input = app.page.frameLocator('iframe').getByLabel('File');
  await app.dialogs.next({ filePaths: [__filename] });
  await input.click();
  t.equal(await input.element.files[0].name._until(), 'dialogs.test.js');
});

test('a window that has shown an alert can be closed', async (t, app) => {
  await app.main.global.openWindow('?ask');
  await app.page.browserWindow.close();
  t.equal(await app.main.BrowserWindow.getAllWindows().length._until(1), 1);
  await button(app, 'Plain').click();
  t.deepEqual(await app.window.answers, [false, 'plain']);
});

test('the app still quits in good order', async (t, app) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-quit-'));
  t.teardown(() => fs.rmSync(folder, { recursive: true }));
  await app.main.app.on(
    'will-quit',
    app.main
      .require('fs')
      .writeFileSync._run((write, file) => () => write(file, ''), path.join(folder, 'quit')),
  );
  await app.close();
  t.deepEqual(fs.readdirSync(folder), ['quit']);
});
