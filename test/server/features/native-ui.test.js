const fs = require('node:fs');
const { rejection } = require('../../support/rejection');
const { button } = require('./fixture');
const { withNativeApp, files, lastDialog } = require('./native-fixture');

const test = withNativeApp();
const heard = (app) => app.window.heard.splice(0);
const PRINTED = ['beforeprint', 'afterprint'];

/** Starts a download, and gives the state that it ends in. */
async function download(app, session, name = 'list.csv') {
  await session.downloadURL(`${await app.main.global.origin}/${name}`);
  return app.main.global.ended._until((states) => states.length > 0).pop();
}

/** Runs `task` inside a click, and gives its result or its error's name. */
async function onClick(app, task) {
  await app.page.evaluate(`void (window.task = ${task})`);
  await button(app, 'Run').click();
  return app.window.result;
}

test("print() on a window's first line returns, and is recorded", async (t, app) => {
  t.deepEqual(await heard(app), PRINTED);
  const { kind, method, title } = await lastDialog(app);
  t.deepEqual([kind, method, title], ['print', 'print', 'Native']);
  for (const preferences of [{ partition: 'other' }, { sandbox: false, contextIsolation: false }]) {
    const window = await app.main.global.openWindow('?print', preferences)._keep();
    t.deepEqual(await window.webContents.executeJavaScript('heard'), PRINTED);
    await window.destroy();
  }
});

test('printing returns from a preload, a command, a new iframe and a new window', async (t, app) => {
  await app.window.ipc.print();
  t.equal(await app.window.document.execCommand('print'), true);
  t.deepEqual(await heard(app), [...PRINTED, ...PRINTED]);
  const events = await app.page.evaluate(() => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    const [popup, seen] = [window.open(''), []];
    for (const view of [frame.contentWindow, popup]) {
      view.document.write('<title>Receipt</title>');
      view.document.close();
      view.onafterprint = () => seen.push('afterprint');
      view.print();
    }
    popup.close();
    frame.remove();
    return seen;
  });
  t.deepEqual(events, ['afterprint', 'afterprint']);
  t.deepEqual(
    (await app.dialogs.seen()).slice(-2).map(({ title }) => title),
    ['Receipt', 'Receipt'],
  );
});

test('printing returns in an iframe of another site', async (t, app) => {
  const src = `${(await app.main.global.origin).replace('127.0.0.1', 'localhost')}/?print`;
  await app.page.evaluate(
    (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
    src,
  );
  const body = app.page.frameLocator('iframe').locator('body').element;
  t.deepEqual(await body.ownerDocument.defaultView.heard._until((types) => types.length > 0), PRINTED);
  await app.page.locator('iframe').element.remove();
});

test("the app's own session preloads are its own to set and read", async (t, app) => {
  const session = app.main.session.fromPartition('other');
  t.deepEqual(await session.getPreloads(), []);
  await session.setPreloads([]);
  const window = await app.main.global.openWindow('?print', { partition: 'other' })._keep();
  t.deepEqual(await window.webContents.executeJavaScript('heard'), PRINTED);
  await window.destroy();
});

test('webContents.print() is cancelled, or succeeds if it is silent, and its options are checked', async (t, app) => {
  const print = (options) =>
    app.page.browserWindow.webContents._run(
      (contents, options) =>
        new Promise((resolve) => contents.print(options, (...result) => resolve(result))),
      options,
    );
  t.deepEqual(await print({}), [false, 'Print job canceled']);
  t.deepEqual(await print({ silent: true, copies: 2 }), [true, '']);
  t.equal((await lastDialog(app)).options.copies, 2);
  t.match((await rejection(print({ pageSize: 'A44' }))).message, /Unsupported pageSize/);
});

test('a download goes to the queued path, or is cancelled, in any session', async (t, app) => {
  const { fresh, folder } = files(t);
  for (const session of [app.main.session.defaultSession, app.main.session.fromPartition('downloads')]) {
    t.equal(await download(app, session), 'cancelled');
    const { kind, method, options } = await lastDialog(app);
    t.deepEqual([kind, method, options.defaultPath], ['save', 'download', 'list.csv']);
    await app.dialogs.next({ filePath: fresh });
    t.equal(await download(app, session), 'completed');
    t.equal(fs.readFileSync(fresh, 'utf8'), 'tea,2');
    fs.rmSync(fresh);
  }
  t.match(await download(app, app.main.session.defaultSession, 'missing.csv'), /cancelled|interrupted/);
  await app.dialogs.next({ filePath: folder });
  t.match(
    (await rejection(download(app, app.main.session.defaultSession))).message,
    /the download takes a file/,
  );
  await app.main.global.ended._until((states) => states.length > 0).pop();
});

test('a download that the app gives a path, or restores, shows no dialog', async (t, app) => {
  const { fresh, a } = files(t);
  const session = app.main.session.defaultSession;
  const before = (await app.dialogs.seen()).length;
  await session._run((session, path) => {
    session.once('will-download', async (_event, item) => item.setSavePath(await path));
  }, fresh);
  t.equal(await download(app, session), 'completed');
  t.equal(fs.readFileSync(fresh, 'utf8'), 'tea,2');
  const state = await session._run(
    (session, path) =>
      new Promise((resolve) => {
        session.once('will-download', (_event, item) => setImmediate(() => resolve(item.getState())));
        session.createInterruptedDownload({
          path,
          urlChain: [`${global.origin}/list.csv`],
          offset: 0,
          length: 5,
        });
      }),
    a,
  );
  t.equal(state, 'interrupted');
  t.equal((await app.dialogs.seen()).length, before);
});

test('the open pickers give real handles, and the page hears no drag', async (t, app) => {
  const { a, b, folder } = files(t);
  const read = async () => {
    const handles = structuredClone(await window.showOpenFilePicker({ multiple: true }));
    return Promise.all(handles.map(async (handle) => (await handle.getFile()).text()));
  };
  t.equal(await onClick(app, read), 'AbortError');
  await app.dialogs.next({ filePaths: [a, b] });
  t.deepEqual(await onClick(app, read), ['first', 'second']);
  const { method, options } = await lastDialog(app);
  t.deepEqual([method, options], ['showOpenFilePicker', { multiple: true }]);
  await app.dialogs.next({ filePaths: [folder] });
  const list = async () => {
    const names = [];
    for await (const name of (await window.showDirectoryPicker()).keys()) names.push(name);
    return names.sort();
  };
  t.deepEqual(await onClick(app, list), ['a.txt', 'b.txt']);
  t.deepEqual(await heard(app), []);
});

test('a picker works in an iframe of the same origin', async (t, app) => {
  await app.page.evaluate(
    () =>
      new Promise((onload) =>
        document.body.append(Object.assign(document.createElement('iframe'), { src: '/', onload })),
      ),
  );
  await app.dialogs.next({ filePaths: [files(t).a] });
  t.equal(await onClick(app, async () => (await window[0].showOpenFilePicker())[0].name), 'a.txt');
  await app.page.locator('iframe').element.remove();
});

test('the save picker writes to the queued path', async (t, app) => {
  const { fresh } = files(t);
  await app.dialogs.next({ filePath: fresh });
  const save = async () => {
    const handle = await window.showSaveFilePicker({ suggestedName: 'note.txt' });
    await new Blob(['thé vert']).stream().pipeTo(await handle.createWritable());
    const stream = await handle.createWritable({ keepExistingData: true });
    await stream.seek(5);
    await stream.write(new TextEncoder().encode('noir!!'));
    await stream.write({ type: 'write', position: 0, data: 'T' });
    await stream.truncate(10);
    await stream.close();
    return (await handle.getFile()).text();
  };
  t.equal(await onClick(app, save), 'Thé noir!');
  t.equal(fs.readFileSync(fresh, 'utf8'), 'Thé noir!');
  t.equal(await onClick(app, save), 'AbortError');
});

test('a picker refuses bad options and answers that no person could give', async (t, app) => {
  const { a, b, folder, fresh } = files(t);
  t.equal(await onClick(app, () => window.showOpenFilePicker({ types: 5 })), 'TypeError');
  for (const [filePaths, expected] of [
    [[a, b], /showOpenFilePicker takes one path/],
    [[folder], /is a folder/],
    [[fresh], /picker.*new\.txt does not exist/],
  ]) {
    await app.dialogs.next({ filePaths });
    t.match((await rejection(onClick(app, () => window.showOpenFilePicker()))).message, expected);
    t.equal(await app.window.result, 'AbortError');
  }
});

test('a file input hears of a cancelled chooser, and takes only what its attributes allow', async (t, app) => {
  const { a, b, folder } = files(t);
  const choose = async (label, filePaths) => {
    await app.dialogs.next({ filePaths });
    await app.page.getByLabel(label).click();
    return app.window.heard._until((types) => types.length > 0).splice(0);
  };
  t.deepEqual(await choose('One', []), ['cancel']);
  t.deepEqual(await choose('Several', [a, b]), ['change']);
  t.deepEqual(await choose('Folder', [folder]), ['change']);
  t.equal(await app.page.getByLabel('Folder').element.files.length, 2);
  for (const [label, paths, expected] of [
    ['One', [a, b], /the file input takes one path, but the answer has 2/],
    ['One', [folder], /takes a file, but .* is a folder/],
    ['Folder', [a], /takes a folder, but .*a\.txt is a file/],
  ])
    t.match((await rejection(choose(label, paths).then(() => app.dialogs.seen()))).message, expected);
  t.equal(await app.page.getByLabel('One').element.files.length, 0);
});

test('startDrag() returns, and refuses what Electron refuses', async (t, app) => {
  const contents = app.page.browserWindow.webContents;
  const icon = () => app.main.nativeImage.createFromBitmap(Buffer.alloc(4), { width: 1, height: 1 });
  await contents.startDrag({ file: __filename, icon: icon() });
  const { kind, options } = await lastDialog(app);
  t.deepEqual([kind, options.file], ['drag', __filename]);
  t.match(
    (await rejection(contents.startDrag({ file: __filename }))).message,
    /'icon' parameter is required/,
  );
  t.match((await rejection(contents.startDrag({ icon: icon() }))).message, /either 'file' or 'files'/);
  t.match(
    (await rejection(contents.startDrag({ file: __filename, icon: 'no.png' }))).message,
    /Failed to load/,
  );
});

test('the about panel is recorded, and does not open', async (t, app) => {
  await app.main.app.showAboutPanel();
  t.equal((await lastDialog(app)).method, 'showAboutPanel');
});

test.close();
