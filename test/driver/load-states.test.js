const { once } = require('node:events');
const http = require('node:http');
const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

/** A server that answers only when the test does: `next()` gives the response to its next request. */
async function heldServer(t) {
  const server = http.createServer((_request, response) => {
    response.setHeader('access-control-allow-origin', '*').setHeader('content-type', 'text/html');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  t.teardown(close);
  const next = async () => (await once(server, 'request'))[1];
  return { url: `http://127.0.0.1:${server.address().port}/`, next, close };
}

withPlainApp((test) => {
  test('each load state waits for its own event', async (t, { open, near }) => {
    const [page, held] = [await open(near('Start')), await heldServer(t)];
    const image = held.next();
    const url = near('Slow', { body: `<img src="${held.url}">` });
    await page.goto(url, { waitUntil: 'domcontentloaded' });
    await page.waitForURL(/Slow/, { waitUntil: 'domcontentloaded' });
    for (const wait of [
      page.waitForLoadState('load', { timeout: 50 }),
      page.waitForURL(/Slow/, { timeout: 50 }),
    ].map(rejection))
      t.match((await wait).message, /^timeout: .*no load event/);
    (await image).end();
    await page.waitForLoadState();
    t.equal(await page.window.document.readyState, 'complete');
    t.match(
      (await rejection(page.waitForLoadState('idle'))).message,
      /^invalid_argument: the state must be one of/,
    );
  });

  test('networkidle waits for a request that is under way', async (t, { open, near }) => {
    const held = await heldServer(t);
    const request = held.next();
    const page = await open(
      near('Busy', {
        body: `<script>fetch('${held.url}').then((r) => r.text()).then(() => (done = true))</script>`,
      }),
    );
    const early = await rejection(page.waitForLoadState('networkidle', { timeout: 700 }));
    t.match(early.message, /^timeout: the network did not become idle/);
    (await request).end();
    await page.waitForLoadState('networkidle');
    t.equal(await page.window.done, true);
  });

  test('a document whose response is still arriving can be read', async (t, { open, near }) => {
    const [page, held] = [await open(near('Start')), await heldServer(t)];
    const [going, response] = [
      page.goto(held.url, { waitUntil: 'commit', referer: near('From') }),
      await held.next(),
    ];
    response.write(`<h1>Build log</h1>${' '.repeat(4000)}`);
    await going;
    t.equal(await page.locator('h1').textContent(), 'Build log');
    t.equal(response.req.headers.referer, near('From'));
  });

  test('a page that did not load fails its reload and its reads, until it loads', async (t, {
    app,
    open,
    near,
  }) => {
    const [page, held] = [await open(near('Start')), await heldServer(t)];
    void held.next().then((response) => response.end('<p>Up</p>'));
    await page.goto(held.url);
    held.close();
    const cause = /could not load http:\/\/127\.0\.0\.1:\d+\/: net::ERR_CONNECTION_REFUSED/;
    const reload = await rejection(page.reload());
    t.deepEqual([reload.code, cause.test(reload.message)], ['connection_failed', true]);
    const timeout = 300;
    const calls = [
      page.locator('p').isHidden({ timeout }),
      page.waitForLoadState('load', { timeout }),
      page.locator('p').click({ timeout }),
    ];
    for (const failure of calls.map(rejection)) t.match((await failure).message, cause);
    t.match((await app.logs()).findLast((log) => log.page && log.level === 'error').text, cause);
    await page.goto(near('Back', { body: '<p>Back</p>' }));
    t.equal(await page.locator('p').count(), 1);
  });

  test('a window whose first load fails names the file', async (t, { app }) => {
    const id = await app.evaluate(async ({ global }) => {
      const window = global.createWindow();
      await window.loadFile('not-built.html').catch(() => undefined);
      return String(window.webContents.id);
    });
    const page = await app.findPage({ url: 'chrome-error:' });
    t.equal(page.id, id);
    const { message } = await rejection(page.getByRole('button').click({ timeout: 300 }));
    t.match(message, /not-built\.html: net::ERR_FILE_NOT_FOUND/);
  });

  test("a timeout names the document's errors, and not an earlier document's", async (t, {
    app,
    open,
    near,
  }) => {
    const page = await open(
      near('Blank', { body: '<script src="/bundle.js?status=404"></script><script>mount()</script>' }),
    );
    const { message } = await rejection(page.getByRole('button').click({ timeout: 100 }));
    t.match(message, /The page has had errors:[^]*404.*bundle\.js[^]*mount is not defined/);
    t.equal((await app.logs()).filter(({ text }) => /Failed to load.*bundle\.js/.test(text)).length, 1);
    await page.goto(near('Sound'));
    t.doesNotMatch((await rejection(page.getByRole('button').click({ timeout: 100 }))).message, /mount/);
  });

  test('the first action waits for scripts that a loader asks for in turn', async (t, { open, near }) => {
    const body = `<button>Go</button><script>
      const load = (left) => fetch('/part?delay=60').then((r) => r.text()).then(() => setTimeout(() => {
        if (left > 0) load(left - 1);
        else document.querySelector('button').onclick = () => (document.title = 'Clicked');
      }, 4));
      onload = () => load(2);
    </script>`;
    const page = await open(near('Loader', { body }));
    await page.getByRole('button').click();
    t.equal(await page.title(), 'Clicked');
  });

  test('a request that never ends does not hold the first action up for good', async (t, { open, near }) => {
    const body = `<button onclick="document.title = 'Clicked'">Go</button><script>fetch('/poll?hang=1')</script>`;
    const page = await open(near('Polling', { body }));
    await page.getByRole('button').click();
    t.equal(await page.title(), 'Clicked');
  });

  test('waitForFunction tries at its polling interval, and strict refuses two matches', async (t, {
    open,
    near,
  }) => {
    const page = await open(near('Two', { body: '<p>One</p><p>Two</p>' }));
    const third = () => (window.times ??= []).push(performance.now()) === 3 && window.times;
    const [first, , last] = await page.waitForFunction(third, undefined, { polling: 60 });
    t.ok(last - first >= 110);
    t.equal(await page.textContent('p'), 'One');
    t.equal((await rejection(page.click('p', { strict: true, timeout: 50 }))).code, 'element_ambiguous');
  });

  test('close gives its reason to the calls that it cuts off, and runBeforeUnload only asks', async (t, {
    app,
    open,
    near,
  }) => {
    const stubborn = await open(
      near('Stubborn', { body: '<script>onbeforeunload = () => (window.asked = true)</script>' }),
    );
    await stubborn.close({ runBeforeUnload: true });
    t.equal(await stubborn.window.asked._until(true), true);
    t.ok((await app.pages()).includes(stubborn));

    const page = await open(near('Closing'));
    await page.waitForLoadState();
    const waiting = rejection(page.evaluate(() => new Promise(() => {})));
    await page.close({ reason: 'the test is over' });
    t.match((await waiting).message, /^page_gone: the page closed \(the test is over\)/);
  });
});
