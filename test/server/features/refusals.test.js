// Where Electron, or a person, would refuse, so does Penning's stand-in.
const { rejection } = require('../../support/rejection');
const { withNativeApp, files, lastDialog } = require('./native-fixture');

const test = withNativeApp();
const messageOf = async (work) => (await rejection(work)).message;

test('a dialog before the app is ready throws', async (t, app) => {
  t.equal(await app.main.global.tooEarly, 'dialog module can only be used after app is ready');
});

test('options that Electron refuses throw its error at once, and take no answer', async (t, app) => {
  const refused = [
    ['showMessageBox', { type: 'warn' }, /Invalid message box type/],
    ['showMessageBox', { buttons: 'OK' }, /Buttons must be an array/],
    ['showMessageBox', { buttons: [1] }, /toLowerCase is not a function/],
    ['showMessageBox', { message: new Error('x') }, /Message must be a string/],
    ['showMessageBox', { detail: null }, /Detail must be a string/],
    ['showMessageBox', { title: 1 }, /Title must be a string/],
    ['showMessageBox', { noLink: 1 }, /noLink must be a boolean/],
    ['showMessageBox', { checkboxLabel: 1 }, /checkboxLabel must be a string/],
    ['showMessageBox', { checkboxChecked: true }, /requires that checkboxLabel/],
    ['showMessageBox', { signal: {} }, /addEventListener is not a function/],
    ['showOpenDialog', { properties: 'openFile' }, /Properties must be an array/],
    ['showOpenDialog', { defaultPath: null }, /Default path must be a string/],
    ['showOpenDialog', { buttonLabel: 1 }, /Button label must be a string/],
    ['showSaveDialog', { nameFieldLabel: 1 }, /Name field label must be a string/],
    ['showSaveDialog', { properties: {} }, /not iterable/],
  ];
  const thrown = ({ dialog }, method, options) => {
    try {
      return void dialog[method](options);
    } catch (error) {
      return error.message;
    }
  };
  await app.dialogs.next({ button: 1 });
  for (const [name, options, expected] of refused)
    for (const method of [name, `${name}Sync`])
      t.match(await app.evaluate(thrown, method, options), expected);
  t.match(await messageOf(app.main.dialog.showErrorBox('Oh')), /Insufficient number of arguments/);
  t.match(await messageOf(app.main.dialog.showErrorBox('Oh', new Error('x'))), /conversion failure/);
  t.equal(await app.main.dialog.showMessageBoxSync(null, { buttons: ['A', 'B'] }), 1);
});

test('a cancelled message box gives the response that Electron chooses', async (t, app) => {
  for (const [options, expected] of [
    [{ buttons: ['Delete', 'Keep'] }, 0],
    [{ buttons: ['Delete', 'Keep'], defaultId: 0 }, 1],
    [{ buttons: ['Delete', 'Keep', 'NO'], defaultId: 0 }, 2],
    [{ buttons: ['Delete', '&Cancel'] }, 0],
    [{ buttons: ['Delete', 'Cancel'], cancelId: 7 }, 7],
  ])
    t.equal(await app.main.dialog.showMessageBoxSync(options), expected, JSON.stringify(options));
  const aborted = await app.evaluate(({ dialog }) => dialog.showMessageBox({ signal: AbortSignal.abort() }));
  t.deepEqual(aborted, { cancelId: 0, checkboxChecked: false });
});

test('an answer that no person could give fails, and a path need not exist', async (t, app) => {
  const { a, b, folder, fresh } = files(t);
  const answered = async (answer, method, options) => {
    await app.dialogs.next(answer);
    return app.main.dialog[`show${method}Sync`](options);
  };
  for (const [answer, method, options, expected] of [
    [{ filePaths: [a, b] }, 'OpenDialog', {}, /takes one path, but the answer has 2.*multiSelections/],
    [{ filePaths: [folder] }, 'OpenDialog', {}, /takes a file, but .* is a folder/],
    [{ filePaths: [a] }, 'OpenDialog', { properties: ['openDirectory'] }, /takes a folder/],
    [{ filePaths: [''] }, 'OpenDialog', {}, /an empty path/],
    [{ filePath: folder }, 'SaveDialog', { title: 'Keep' }, /"Keep" takes a file/],
    [{ button: 0, checkboxChecked: true }, 'MessageBox', {}, /has no checkbox/],
  ])
    t.match(await messageOf(answered(answer, method, options)), expected);
  for (const [filePaths, properties] of [
    [
      [a, fresh],
      ['openFile', 'multiSelections'],
    ],
    [[folder], ['openDirectory']],
    [[fresh], ['openDirectory']],
  ])
    t.deepEqual(await answered({ filePaths }, 'OpenDialog', { properties }), filePaths);
});

test('IPC refuses arguments and results that it cannot clone', async (t, app) => {
  await app.evaluate(({ ipcMain }) => {
    const make = (event, source) => new Function('event', `return ${source}`)(event);
    ipcMain.handle('make', make);
    ipcMain.on('make', (event, source) => (event.returnValue = make(event, source)));
  });
  for (const source of [
    '{ save() {} }',
    '[Symbol()]',
    '[Promise.resolve()]',
    'new Proxy({}, {})',
    'event.sender',
    'new SharedArrayBuffer(1)',
  ]) {
    t.match(
      await messageOf(app.window.ipc.invoke('make', source)),
      /could not be cloned/,
      `${source} in a page`,
    );
    for (const method of ['invoke', 'emit'])
      t.match(
        await messageOf(app.ipc[method]('make', source)),
        /IPC cannot carry the app's result for "make"/,
      );
  }
  for (const method of ['invoke', 'emit', 'send'])
    t.match(await messageOf(app.ipc[method]('make', '1', { run: () => 1 })), /cannot carry the arguments/);
  t.match(await messageOf(app.ipc.invoke('make', '1', [new URL('about:blank')])), /URL/);
});

test('IPC copies values as Electron does', async (t, app) => {
  t.deepEqual(await app.ipc.invoke('make', 'new (class { a = 1; toJSON() { return 2 } })()'), { a: 1 });
  t.notOk(Buffer.isBuffer(await app.ipc.emit('make', 'Buffer.from("a")')));
  await app.evaluate(({ ipcMain, nativeImage }) => {
    global.shared = { count: 0 };
    ipcMain.handle('bump', (_event, value, bytes) => [++value.count, bytes.constructor.name]);
    ipcMain.handle('image', () => nativeImage.createEmpty());
  });
  t.deepEqual(await app.ipc.invoke('bump', app.main.global.shared, Buffer.from('a')), [1, 'Uint8Array']);
  t.equal(await app.main.global.shared.count, 0);
  t.equal((await app.ipc.invoke('image')).kind, 'native');
});

test('a message that Electron drops is not recorded as sent', async (t, app) => {
  await app.page.browserWindow.webContents.send('dropped', () => 1);
  t.deepEqual(await app.ipc.messages('dropped'), []);
});

test('recording runs no toJSON, and no getter that Electron would not', async (t, app) => {
  await app.evaluate(({ ipcMain }) => {
    class Note {
      toJSON() {
        return global.ran.push('toJSON');
      }
      get length() {
        return global.ran.push('inherited');
      }
    }
    const get = () => (global.ran.push('own'), 'Tea');
    global.ran = [];
    global.note = () => Object.defineProperty(new Note(), 'title', { get, enumerable: true });
    global.tools = { save() {} };
    ipcMain.handle('note', global.note);
  });
  const ran = () => app.main.global.ran.splice(0);
  t.deepEqual(await app.window.ipc.invoke('note'), { title: 'Tea' });
  t.deepEqual((await app.ipc.messages('note')).at(-1).args, [{ title: 'Tea' }]);
  t.deepEqual(await ran(), ['own']);

  const next = app.ipc.waitFor('changed');
  await app.page.browserWindow.webContents._run((contents) => contents.send('changed', global.note()));
  t.deepEqual((await next).args, [{ title: 'Tea' }]);
  t.deepEqual(await ran(), ['own']);

  await app.evaluate(({ dialog }) =>
    dialog.showMessageBox(Object.assign(global.note(), { more: global.note() })),
  );
  t.equal((await lastDialog(app)).title, 'Tea');
  t.deepEqual(await ran(), ['own']);

  const stub = await app.stub('global.tools.save');
  await app.evaluate(() => {
    const error = Object.assign(new RangeError('full'), { note: global.note() });
    global.tools.save(new Map([[1, global.note()]]), { toJSON: () => global.ran.push('toJSON') }, error);
  });
  const [[map, , error]] = await stub.calls();
  t.match(map.get(1).title.description, /getter/);
  t.equal(String(error), 'RangeError: full');
  t.deepEqual(await ran(), []);
});

test("a stub gives a promise for Electron's functions that do, and not for the app's of the same name", async (t, app) => {
  await app.evaluate(({ BrowserWindow, session }) => {
    const [window] = BrowserWindow.getAllWindows();
    const { defaultSession } = session;
    const own = { loadFile() {}, fetch() {}, async save() {} };
    global.holders = {
      window,
      contents: window.webContents,
      session: defaultSession,
      cookies: defaultSession.cookies,
      own,
    };
  });
  for (const [holder, key, expected] of [
    ['window', 'loadFile', true],
    ['contents', 'loadURL', true],
    ['contents', 'printToPDF', true],
    ['contents', 'getURL', false],
    ['session', 'fetch', true],
    ['session', 'clearCache', true],
    ['cookies', 'get', true],
    ['own', 'loadFile', false],
    ['own', 'fetch', false],
    ['own', 'save', true],
  ]) {
    const target = `global.holders.${holder}.${key}`;
    const stubs = [await app.stub(target, 1), await app.stub(target, 2)];
    t.equal(await app.evaluate(`${target}() instanceof Promise`), expected, target);
    for (const stub of stubs) await stub.restore();
  }
});

test('a stub that would see no call is refused', async (t, app) => {
  await app.evaluate(() => {
    Object.defineProperty(global, 'fresh', { get: () => ({ run() {} }) });
    global.deaf = new Proxy({ run() {} }, { defineProperty: () => false, set: () => true });
  });
  for (const [target, expected] of [
    ['Notification', /Notification.* cannot be replaced.*Notification\.prototype/],
    [app.main.BrowserWindow, /cannot be replaced/],
    ["require('electron').Tray", /cannot be replaced/],
    ['require', /its own require/],
    ['global.fresh.run', /a new object each time/],
    ['global.deaf.run', /read-only/],
  ])
    t.match(await messageOf(app.stub(target)), expected);
  const stub = await app.stub('Notification.prototype.show');
  await app.evaluate(({ Notification }) => new Notification({ title: 'Tea' }).show());
  t.equal((await stub.calls()).length, 1);
});

test.close();
