const { PNG } = require('pngjs');

const FORM = `<div style="height:900px"></div><input onfocus="note('focus')" onkeydown="note(event.key)">
  <button onmouseenter="note('enter')" onclick="note('go')">Go</button><p style="width:40px;height:20px;background:#0f0">`;

const openers = {
  'a webview guest': ({ BrowserWindow }, _url, host) =>
    new BrowserWindow({ webPreferences: { webviewTag: true } }).loadURL(host),
  'a BrowserView': ({ BrowserView, global }, url) => {
    const view = new BrowserView();
    global.tested.addBrowserView(view);
    view.setBounds({ x: 50, y: 80, width: 400, height: 300 });
    return view.webContents.loadURL(url);
  },
  'a window behind the focused one': async ({ BrowserWindow, global }, url) => {
    // Clear of the screen's middle, where the display's own pointer would enter the window once a click raises it.
    const { x, y } = global.tested.getBounds();
    const window = new BrowserWindow({ show: false, x, y, width: 400, height: 300 });
    await window.loadURL(url);
    window.showInactive();
    global.tested.moveTop();
    global.tested.focus();
  },
  'a window that was shown and then hidden': async ({ BrowserWindow }, url) => {
    const window = new BrowserWindow();
    await window.loadURL(url);
    window.hide();
  },
};

module.exports = (check) => {
  Object.entries(openers).forEach(([where, open], index) => {
    check(`input and screenshots work in ${where}`, async (t, { app, near, documentOf }) => {
      const url = near(`surface-${index}`, { body: documentOf(FORM) });
      await app.evaluate(
        open,
        url,
        near('host', { body: `<webview style="margin:60px;height:300px" src="${url}"></webview>` }),
      );
      const page = await app.findPage({ title: `surface-${index}` });
      await page.locator('button').hover();
      await page.locator('button').click();
      await page.locator('input').press('a');
      await page.keyboard.type('é');
      t.deepEqual(await page.window.seen, ['enter', 'go', 'focus', 'a']);
      t.equal(await page.locator('input').inputValue(), 'aé');
      const { width, height, data } = PNG.sync.read(await page.locator('p').screenshot());
      t.deepEqual([width, height, data.toString('hex', 0, 3)], [40, 20, '00ff00']);
    });
  });
};
