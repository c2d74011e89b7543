const path = require('node:path');
const helpers = require('electron-playwright-helpers');
const { launchOptions } = require('./launch-options');
const { test, expect, _electron } = require('./tool');

let app, page;
const heard = () => app.evaluate(() => globalThis.heard.splice(0));
const ask = (method, options = {}) => helpers.ipcRendererInvoke(page, 'dialog', method, options);
const open = (name) => app.evaluate((_electron, title) => globalThis.openWindow(title), name);

test.beforeAll(async () => {
  app = await _electron.launch(launchOptions(path.join(__dirname, 'handles-app')));
  page = await app.firstWindow();
  await page.waitForSelector('main', { state: 'attached' });
});
test.afterAll(() => app.close());

test.describe('electron-playwright-helpers', () => {
  test('stubDialog answers each time', async () => {
    await helpers.stubDialog(app, 'showOpenDialog', { filePaths: ['/a.txt'] });
    for (let time = 0; time < 2; time++) expect((await ask('showOpenDialog')).filePaths).toEqual(['/a.txt']);
  });

  test('stubMultipleDialogs answers synchronous dialogs too', async () => {
    await helpers.stubMultipleDialogs(app, [
      { method: 'showSaveDialogSync', value: '/b.txt' },
      { method: 'showMessageBox', value: { response: 2 } },
    ]);
    expect([await ask('showSaveDialogSync'), (await ask('showMessageBox')).response]).toEqual(['/b.txt', 2]);
  });

  test('stubAllDialogs gives the defaults', async () => {
    await helpers.stubAllDialogs(app);
    expect(await ask('showMessageBox')).toMatchObject({ response: 0 });
    expect(await ask('showOpenDialog')).toMatchObject({ filePaths: [] });
  });

  test('stubDialogMatchers answers by what is asked', async () => {
    const stubs = [{ method: 'showMessageBox', matcher: { title: /delete/i }, value: { response: 1 } }];
    await helpers.stubDialogMatchers(app, stubs, { throwOnUnmatched: true });
    expect((await ask('showMessageBox', { title: 'Delete?' })).response).toBe(1);
    await expect(ask('showMessageBox', { title: 'Other' })).rejects.toThrow(/match/i);
    await helpers.clearDialogMatchers(app);
  });

  test('clicks a menu item by its id or its label', async () => {
    await helpers.clickMenuItemById(app, 'save');
    await helpers.clickMenuItem(app, 'label', 'Export');
    expect(await heard()).toEqual(['Save', 'Export']);
    await expect(helpers.clickMenuItemById(app, 'absent')).rejects.toThrow(/absent/);
  });

  test('reads the menu', async () => {
    expect(await helpers.getMenuItemAttribute(app, 'revert', 'enabled')).toBe(false);
    expect(await helpers.getMenuItemById(app, 'save')).toMatchObject({
      label: 'Save',
      accelerator: 'Ctrl+S',
    });
    expect(await helpers.findMenuItem(app, 'label', 'Wrap')).toMatchObject({ type: 'checkbox' });
    const [file] = await helpers.getApplicationMenu(app);
    expect(file.submenu.map(({ label }) => label)).toEqual([
      'Save',
      'Export',
      'Wrap',
      'Revert',
      'Close',
      'Exit',
    ]);
  });

  test('waits for a menu item and its state', async () => {
    await helpers.waitForMenuItem(app, 'wrap');
    const waiting = helpers.waitForMenuItemStatus(app, 'wrap', 'checked', true);
    await helpers.clickMenuItemById(app, 'wrap');
    await waiting;
    expect(await helpers.getMenuItemAttribute(app, 'wrap', 'checked')).toBe(true);
  });

  test('sends and invokes from a page', async () => {
    await helpers.ipcRendererSend(page, 'note', 'sent');
    expect(await helpers.ipcRendererInvoke(page, 'add', 1, 2)).toBe(3);
    expect(await heard()).toEqual(['sent']);
  });

  test("calls a page's listeners", async () => {
    expect(await helpers.ipcRendererCallFirstListener(page, 'greet', 'Ann')).toBe('Hello, Ann');
    expect(await helpers.ipcRendererEmit(page, 'greet', 'Bo')).toBe(true);
    expect(await page.evaluate('greeted')).toBe('Hello, Bo');
  });

  test("calls main's listeners and handlers", async () => {
    expect(await helpers.ipcMainEmit(app, 'note', {}, 'emitted')).toBe(true);
    expect(await heard()).toHaveLength(1);
    expect(await helpers.ipcMainCallFirstListener(app, 'double', 4)).toBe(8);
    expect(await helpers.ipcMainInvokeHandler(app, 'add', 2, 3)).toBe(5);
    await expect(helpers.ipcMainInvokeHandler(app, 'absent')).rejects.toThrow(/absent/);
  });

  test('evaluates in main until it is true', async () => {
    await helpers.electronWaitForFunction(app, () => globalThis.heard.push('try') === 2);
    expect(await helpers.evaluateWithRetry(app, () => globalThis.heard.splice(0))).toEqual(['try', 'try']);
  });

  test('finds an open window', async () => {
    expect((await helpers.getWindowByTitle(app, 'first')) === page).toBe(true);
    expect((await helpers.getWindowByUrl(app, /name=first/)) === page).toBe(true);
    expect(await helpers.getWindowByMatcher(app, () => false)).toBeUndefined();
  });

  test('waits for a new window', async () => {
    const waits = [
      helpers.waitForWindowByUrl(app, 'name=second'),
      helpers.waitForWindowByTitle(app, /^second$/),
      helpers.waitForWindowByMatcher(app, (window) => window.url().endsWith('second')),
    ];
    await open('second');
    const found = new Set(await Promise.all(waits));
    expect([found.size, found.has(page)]).toEqual([1, false]);
  });

  test('clicks a menu item that closes a window', async () => {
    await open('doomed');
    const doomed = await helpers.waitForWindowByTitle(app, /^doomed$/);
    await helpers.electronWaitForFunction(app, ({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().some((window) => window.getTitle() === 'doomed'),
    );
    await helpers.clickMenuItemById(app, 'close');
    await expect.poll(() => doomed.isClosed()).toBe(true);
  });

  test('knows the error of a call that a navigation ends', async () => {
    const leave = () => new Promise(() => location.reload());
    expect(await helpers.retry(() => page.evaluate(leave), { disable: true })).toBeUndefined();
  });

  test('clicks a menu item that ends the app', async () => {
    const doomed = await _electron.launch(launchOptions(path.join(__dirname, 'handles-app')));
    await doomed.firstWindow();
    const closed = doomed.waitForEvent('close');
    expect(await helpers.clickMenuItemById(doomed, 'exit')).toBeUndefined();
    await closed;
  });
});
