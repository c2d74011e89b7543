const { buildSync } = require('esbuild');
const { connect } = require('penning');
const { rejection } = require('../../support/rejection');
const { withApp, events, button } = require('./fixture');

const test = withApp({ timeout: 5000 });
const submenu = async (app, name) => (await app.menu.items()).find(({ label }) => label === name).submenu;

test('items() lists labels without their ampersands', async (t, app) => {
  const items = await submenu(app, 'File');
  t.deepEqual(items[0], {
    label: 'Save',
    type: 'normal',
    enabled: true,
    visible: true,
    checked: false,
    accelerator: 'CmdOrCtrl+S',
  });
  t.deepEqual(
    items.slice(1, 5).map(({ label }) => label),
    ['Save As…', 'Print', 'Debug', 'Find & Replace'],
  );
});

test('click() chooses an item by its labels', async (t, app) => {
  for (const label of ['Save', 'Save As...', 'Find & Replace']) await app.menu.click('File', label);
  t.deepEqual(await events(app), ['&Save', 'Save As…', 'Find && Replace']);
});

test('a checkbox toggles and a radio mark moves', async (t, app) => {
  for (const label of ['Wrap', 'Wrap', 'Dark', 'Dark']) await app.menu.click('View', label);
  t.deepEqual(await events(app), ['Wrap true', 'Wrap false', 'Dark true', 'Dark true']);
  t.deepEqual(
    (await submenu(app, 'View')).filter(({ checked }) => checked).map(({ label }) => label),
    ['Dark'],
  );
});

test('roles act on the page', async (t, app) => {
  const field = app.page.getByLabel('Text');
  await field.fill('abc');
  await app.menu.click('Edit', 'Select All');
  await app.menu.click('Edit', 'Delete');
  t.equal(await field.element.value._until(''), '');
  await app.menu.click('View', 'Zoom In');
  t.equal(await app.page.browserWindow.webContents.zoomLevel, 0.5);
  await app.menu.click('View', 'Actual Size');
  await app.window.old._set(true);
  await app.menu.click('View', 'Reload');
  t.equal(await app.window.old._until((old) => !old), undefined);
});

test('a disabled, hidden or missing item is an error that lists the items', async (t, app) => {
  const cases = [
    [['File', 'Print'], /"Print" of "File" is disabled[^]*Print \(disabled\)/],
    [['File', 'Debug'], /"Debug" of "File" is hidden[^]*Debug \(hidden\)/],
    [['File', 'Sav'], /has no item "Sav"[^]*Did you mean Save\?[^]*Save As…/],
    [['File'], /is a submenu[^]*Save As…/],
    [[], /a label/],
  ];
  const errors = await Promise.all(cases.map(([path]) => rejection(app.menu.click(...path))));
  cases.forEach(([, text], index) => t.match(errors[index].message, text));
  t.deepEqual(await events(app), []);
});

test('a short timeout still gives the list of items', async (t, app) => {
  const hasty = await connect({ ...app.address, timeout: 200 });
  const error = await rejection(hasty.menu.click('File', 'Sav'));
  await hasty.close();
  t.match(error.message, /^element_not_found: .*has no item "Sav"[^]*The items are:[^]*Save As…/);
});

test('a context menu that never pops up is an error that says how to open one', async (t, app) => {
  t.match((await rejection(app.contextMenu.items())).message, /no context menu has popped up/);
});

test('a popup does not block, and closes when an item is chosen', async (t, app) => {
  await button(app, 'Row').click({ button: 'right' });
  t.deepEqual(
    (await app.contextMenu.items()).map(({ label }) => label),
    ['Rename', 'Remove'],
  );
  await app.contextMenu.click('Rename');
  t.deepEqual(await events(app), ['Rename', 'closed']);
  await button(app, 'Row').click({ button: 'right' });
  await app.contextMenu.items();
  await button(app, 'Plain').click();
  t.deepEqual(await events(app), ['closed'], 'a click elsewhere dismisses it');
});

test("the tray's menu can be read and chosen from", async (t, app) => {
  await app.tray.click('Pause');
  await app.tray.click('Mute');
  t.deepEqual(await events(app), ['Pause', 'Mute true']);
  t.deepEqual(
    (await app.tray.items()).map(({ checked }) => checked),
    [false, true],
  );
  await app.main.global.tray.destroy();
  t.match((await rejection(app.tray.items())).message, /no tray with a menu/);
});

test("a window's own menu takes the place of the app's", async (t, app) => {
  await app.main.global.openWindow('?own', true);
  const own = await app.findPage({ url: /own/ });
  await own.keyboard.press('F6');
  await own.keyboard.press('F5');
  t.deepEqual(await events(app), ['Mine']);
  await app.page.close();
  await app.menu.click('Own', 'Mine');
  t.deepEqual(await events(app), ['Mine']);
});

test("a BaseWindow has its own menu, until the app's replaces it", async (t, app) => {
  await app.evaluate(({ BaseWindow, Menu }) => {
    const window = (global.base = new BaseWindow({}));
    const click = (_item, target) => global.events.push(target === window);
    window.setMenu(Menu.buildFromTemplate([{ label: 'Base', submenu: [{ label: 'Go', click }] }]));
    // The display may have no window manager to move the focus.
    for (const each of BaseWindow.getAllWindows()) each.isFocused = () => each === window;
  });
  await app.menu.click('Base', 'Go');
  t.deepEqual(await events(app), [true]);
  await app.main.global.base.setEnabled(false);
  t.match((await rejection(app.menu.click('Base', 'Go'))).message, /its window is disabled/);
  await app.evaluate(({ Menu }) => {
    // Later versions do not call it.
    global.base.setMenu = () => undefined;
    Menu.setApplicationMenu(Menu.buildFromTemplate([{ label: 'New', submenu: [] }]));
  });
  t.equal((await app.menu.items())[0].label, 'New');
  await app.main.global.base.removeMenu();
  t.match((await rejection(app.menu.items())).message, /no menu bar/);
});

test('a BaseWindow is kept hidden where there is no private display', async (t, app) => {
  const { outputFiles } = buildSync({
    entryPoints: [require.resolve('../../../src/server/hook/hidden-windows.ts')],
    bundle: true,
    platform: 'node',
    write: false,
  });
  const visible = await app.evaluate(async ({ app, BaseWindow, BrowserWindow, require }, source) => {
    const module = {};
    new Function('module', 'require', source)(module, require);
    module.exports.keepWindowsHidden(app, BaseWindow);
    const windows = [new BaseWindow({ show: true }), new BrowserWindow({ show: true })];
    await new Promise(setImmediate);
    for (const window of windows) window.show();
    return windows.map((window) => window.isVisible());
  }, outputFiles[0].text);
  t.deepEqual(visible, [false, false]);
});

test.close();
