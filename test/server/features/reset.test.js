const path = require('node:path');
const { withApp, button, folder } = require('./fixture');

const test = withApp();

function fillStorage() {
  const write = (key) => {
    localStorage[key] = sessionStorage[key] = 'x';
    document.cookie = `${key}=x; max-age=1000`;
  };
  write('now');
  for (const type of ['beforeunload', 'pagehide', 'unload']) addEventListener(type, () => write(type));
  return new Promise((resolve) => (indexedDB.open('notes').onsuccess = () => resolve()));
}

test('reset() clears web storage and cookies, with what unload handlers write', async (t, app) => {
  for (let round = 0; round < 5; round++) {
    await app.page.evaluate(fillStorage);
    await app.reset();
    const left = await app.page.evaluate(async () => [
      ...Object.keys(localStorage).map((key) => `local ${key}`),
      ...Object.keys(sessionStorage).map((key) => `session ${key}`),
      ...(await indexedDB.databases()),
      document.cookie,
      window.storedAtLoad,
    ]);
    t.deepEqual(left, ['', 0]);
  }
});

test('reset() loads the first address again, even if the page objects', async (t, app) => {
  const [first, { pid }] = [await app.page.url(), app];
  await app.page.goto('/elsewhere');
  await app.page.evaluate(() => addEventListener('beforeunload', (event) => (event.returnValue = 'stay')));
  await button(app, 'Plain').click();
  await app.reset();
  t.equal(await app.page.url(), first);
  t.equal(await app.window.history.length, 1);
  t.equal(await app.main.process.pid, pid);
  await button(app, 'Plain').click();
  t.deepEqual(await app.window.answers, ['plain']);
});

test("reset() clears stubs, answers, dialogs, messages and logs, and leaves main's own state", async (t, app) => {
  await app.stub('global.tools.greet', 'stubbed');
  await app.dialogs.next({ button: 'Save' });
  await app.main.dialog.showErrorBox('a', 'b');
  await app.window.ipc.invoke('add', 1, 2);
  await app.window.console.log('before the reset');
  await app.evaluate(() => console.log((global.kept = 'before the reset')));
  await app.reset();
  t.deepEqual(await app.dialogs.seen(), []);
  t.deepEqual(await app.ipc.messages(), []);
  t.doesNotMatch(JSON.stringify(await app.logs()), /before the reset/);
  t.equal(await app.main.global.tools.greet('Ann'), 'Hello Ann');
  t.equal((await app.ipc.invoke('ask')).response, 1);
  t.equal(await app.main.global.kept, 'before the reset');
});

test('reset() brings back a page that has crashed', async (t, app) => {
  await app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        webContents.once('render-process-gone', () => resolve());
        process.kill(webContents.getOSProcessId(), 'SIGKILL');
      }),
  );
  await app.reset();
  t.equal(await app.page.title(), 'Desktop');
});

test('reset() clears a file page in its own partition', async (t, app) => {
  await app.evaluate(
    ({ BrowserWindow }, file) =>
      new BrowserWindow({ webPreferences: { partition: 'persist:own' } }).loadFile(file, { hash: '/start' }),
    path.join(folder, 'index.html'),
  );
  await app.page.close();
  await app.page.evaluate(fillStorage);
  await app.reset();
  t.equal(await app.window.storedAtLoad, 0);
  t.deepEqual(await app.window.indexedDB.databases(), []);
  t.match(await app.page.url(), /^file:.*#\/start$/);
});

test.close();
