const { titles, withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

withPlainApp((test) => {
  test('pages lists windows in any partition, oldest first', async (t, { app, open, near }) => {
    const inMemory = await open(near('Memory'), { partition: 'scratch' });
    const stored = await open(near('Stored'), { partition: 'persist:work' });
    t.deepEqual(await titles(app.pages()), ['Home', 'Memory', 'Stored']);
    t.equal((await app.pages())[1], inMemory, 'a page is the same object each time');
    await inMemory.window.localStorage.setItem('key', 'value');
    t.equal(await stored.window.localStorage.getItem('key'), null);
  });

  test('a window that has loaded nothing is not a page', async (t, { app }) => {
    await app.main.global.createWindow().id;
    t.deepEqual(await titles(app.pages()), ['Home']);
  });

  test('findPage waits, and takes strings or patterns', async (t, { app, open, near }) => {
    const waiting = app.findPage({ title: 'Settings' });
    const longer = await open(near('Settings-advanced'));
    t.equal(await waiting, longer);
    await app.main.global.createWindow().loadURL(near('Settings'));
    t.equal(await (await app.findPage({ title: 'Settings' })).title(), 'Settings', 'a whole match wins');
    t.equal(await app.findPage({ title: /^set/gi, url: /advanced$/ }), longer);
    const renamed = app.findPage({ title: 'Renamed' });
    await longer.window.document.title._set('Renamed');
    t.equal(await renamed, longer);
  });

  test('findPage lists the pages when none matches', async (t, { app }) => {
    const error = await rejection(app.findPage({ title: 'Nowhere', timeout: 100 }));
    t.equal(error.code, 'timeout');
    t.match(error.message, /no page matches[^]*Home.* at file:.*index\.html/);
    t.match((await rejection(app.findPage({}))).message, /^invalid_argument: .*\{ title, url \}/);
  });

  test('a BrowserView is a page', async (t, { app, near }) => {
    await app.evaluate(({ BrowserView, BrowserWindow }, url) => {
      const view = new BrowserView({ webPreferences: { sandbox: true } });
      BrowserWindow.fromId(1).addBrowserView(view);
      view.webContents.loadURL(url);
    }, near('View'));
    const view = await app.findPage({ title: 'View' });
    t.deepEqual([view.kind, await view.browserWindow.id], ['view', 1]);
    await view.goto(near('Moved'));
    t.equal(await view.window.document.title, 'Moved');
    await view.close();
    t.deepEqual(await titles(app.pages()), ['Home']);
  });

  test('a webview guest is a page until its element is removed', async (t, { app, open, near, far }) => {
    const body = `<webview partition="guest" src="${far('Guest')}"></webview>`;
    const host = await open(near('Host', { body }), { webviewTag: true });
    const guest = await app.findPage({ title: /^Guest$/ });
    t.equal(guest.kind, 'webview');
    t.equal(await guest.browserWindow.id, await host.browserWindow.id);
    await guest.goto(near('Moved'));
    t.deepEqual(await titles(app.pages()), ['Home', 'Host', 'Moved']);
    t.deepEqual(await titles(host.frames()), ['Host'], 'it is not one of the frames of its host');
    const pending = rejection(guest.evaluate(() => new Promise(() => {})));
    await guest.title();
    await host.window.document.querySelector('webview').remove();
    t.equal((await pending).code, 'page_gone');
    t.deepEqual(await titles(app.pages()), ['Home', 'Host']);
  });

  test('closing a webview guest leaves its host', async (t, { app, open, near, far }) => {
    await open(near('Host', { body: `<webview src="${far('Guest')}"></webview>` }), { webviewTag: true });
    await (await app.findPage({ title: /^Guest$/ })).close();
    t.deepEqual(await titles(app.pages()), ['Home', 'Host']);
  });

  test('children of window.open are pages', async (t, { app, open, near, far }) => {
    const parent = await open(near('Parent'));
    for (const [site, title] of [
      [near, 'Near'],
      [far, 'Far'],
    ]) {
      await parent.evaluate((url) => void window.open(url), site(title));
      const child = await app.findPage({ title, url: site(title) });
      t.deepEqual([child.kind, await child.title()], ['window', title]);
      t.equal(await child.evaluate(() => window.opener !== null), true);
      await child.close();
    }
    t.equal(await parent.title(), 'Parent');
  });

  test('a blank child that its opener fills is a page', async (t, { app, open, near }) => {
    const parent = await open(near('Parent'));
    await parent.evaluate(() => void (window.open().document.title = 'Portal'));
    const child = await app.findPage({ title: 'Portal', timeout: 3000 });
    t.equal(await child.window.opener.document.title, 'Parent');
  });

  test('a DevTools window is never a page', async (t, { app, open, near }) => {
    const page = await open(near('Inspected'));
    const { webContents } = page.browserWindow;
    await webContents.openDevTools({ mode: 'detach' });
    await webContents.devToolsWebContents.getURL()._until((url) => url.startsWith('devtools://'));
    t.deepEqual(await titles(app.pages()), ['Home', 'Inspected']);
  });

  test('nor is a window that the app gives to DevTools', async (t, { app, open, near }) => {
    const page = await open(near('Inspected'));
    const tools = await app.main.global.createWindow({ preload: undefined }).webContents._keep();
    await page.browserWindow.webContents.setDevToolsWebContents(tools);
    await page.browserWindow.webContents.openDevTools({ mode: 'detach' });
    await tools.getURL()._until((url) => url.startsWith('devtools://'));
    t.deepEqual(await titles(app.pages()), ['Home', 'Inspected']);
  });
});
