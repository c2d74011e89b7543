const { callback } = require('penning');
const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

withPlainApp((test) => {
  test('the page keeps its security settings', async (t, { app }) => {
    t.deepEqual(await app.page.evaluate(() => [typeof require, typeof process]), ['undefined', 'undefined']);
    const { sandbox, contextIsolation, nodeIntegration } =
      await app.page.browserWindow.webContents.getLastWebPreferences();
    t.deepEqual([sandbox, contextIsolation, nodeIntegration], [true, true, false]);
  });

  test('the agent adds nothing that the page can enumerate', async (t, { app }) => {
    t.deepEqual(await app.window.Object.keys(app.window).filter((key) => /penning/i.test(key)), []);
  });

  test('a contextBridge API is callable from a chain', async (t, { app }) => {
    t.equal(await app.window.api.add(2, 3), 5);
    const error = await rejection(app.window.api.refuse());
    t.equal(error.code, 'eval_error');
    t.match(error.message, /the disk is full/);
    const news = {};
    news.promise = new Promise((resolve) => (news.resolve = resolve));
    await app.window.api.onNews(callback(news.resolve));
    await app.page.browserWindow.webContents.send('news', { unread: 2 });
    t.deepEqual(await news.promise, { unread: 2 });
  });

  test('each page has its own window, title, address and browserWindow', async (t, { app, open, near }) => {
    const page = await open(near('Second'));
    await page.window.mark._set('second');
    t.deepEqual([await page.window.mark, await app.window.mark], ['second', undefined]);
    t.deepEqual([await page.title(), await app.page.title()], ['Second', 'Home']);
    t.equal(await page.url(), near('Second'));
    await page.browserWindow.setTitle('Renamed');
    t.equal(await app.main.BrowserWindow.fromId(await page.browserWindow.id).getTitle(), 'Renamed');
    t.equal(await app.page.browserWindow.id, 1);
  });

  test('evaluate runs a function with its arguments', async (t, { app }) => {
    const text = '`${a}` </script> \\ "é" \n\t\u2028';
    const values = [text, new Map([[1n, new Date(5)]])];
    t.deepEqual(await app.page.evaluate(async (...args) => args, ...values), values);
    t.equal(await app.page.evaluate((node) => node.tagName, app.page.window.document.body), 'BODY');
    const error = await rejection(app.page.evaluate(() => JSON.parse('{')));
    t.deepEqual([error.code, error.cause.name], ['eval_error', 'SyntaxError']);
  });

  test('evaluate runs source', async (t, { app }) => {
    t.equal(await app.page.evaluate('document.title // a comment'), 'Home');
    t.equal(await app.page.evaluate('(a, b) => a * b', 6, 7), 42);
    t.equal(await app.page.evaluate('const two = 2; two + 1'), 3);
    t.equal(await app.page.evaluate('const sum = await api.add(1, 1); return sum'), 2);
    const error = await rejection(app.page.evaluate('1 +'));
    t.match(error.message, /^invalid_argument: .*not valid JavaScript/);
  });

  test('goto waits for the new document, in any process', async (t, { open, near, far }) => {
    const page = await open(near('Start'));
    const body = '<script>onload = () => (window.loaded = document.title)</script>';
    for (const [site, title] of [
      [near, 'Near'],
      [far, 'Far'],
    ]) {
      await page.goto(site(title, { body, delay: 50 }));
      t.equal(await page.window.loaded, title);
    }
    await page.goto('Relative');
    t.equal(await page.url(), far('Relative'));
    await page.window.mark._set(1);
    await page.goto('#part');
    t.deepEqual([await page.url(), await page.window.mark], [far('Relative#part'), 1]);
    await page.goto(near('Missing', { status: 404 }));
    t.equal(await page.title(), 'Missing');
    await page.goto('about:blank');
    t.equal(await page.url(), 'about:blank');
  });

  test('a goto that fails says why, and the next one works', async (t, { open, near }) => {
    const page = await open(near('Start'));
    t.match((await rejection(page.goto(5))).message, /^invalid_argument: .*as a string/);
    const missing = await rejection(page.goto(`file://${__dirname}/missing.html`));
    t.match(missing.message, /^connection_failed: .*missing\.html: net::ERR_FILE_NOT_FOUND/);
    await page.goto(near('Between'));
    t.equal(await page.title(), 'Between');
    const slow = await rejection(page.goto(near('Slow', { hang: 1 }), { timeout: 200 }));
    t.match(slow.message, /^timeout: .*Slow.* did not finish loading/);
    await page.goto(near('After'));
    t.equal(await page.title(), 'After');
  });

  test('reload, goto and close overrule beforeunload', async (t, { app, open, near }) => {
    const page = await open(near('Clingy'));
    // Chromium heeds the handler only after a user's gesture.
    const cling = page.browserWindow.webContents.executeJavaScript(
      'void (onbeforeunload = () => false)',
      true,
    );
    await cling;
    await page.reload();
    t.equal(await page.window.onbeforeunload, null);
    await cling;
    await page.goto(near('Still'));
    t.equal(await page.title(), 'Still');
    await cling;
    await page.close();
    t.equal(await app.main.BrowserWindow.getAllWindows().length, 1);
  });

  test('a closed page says so, and may be closed again', async (t, { app, open, near }) => {
    const page = await open(near('Brief'));
    await page.close();
    await page.close();
    t.equal((await app.pages()).length, 1);
    for (const call of [() => page.title(), () => page.reload(), () => page.browserWindow.id]) {
      t.match((await rejection(call())).message, /^page_gone: .*the page has closed/);
    }
  });
});
