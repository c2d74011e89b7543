const fs = require('node:fs');
const { once } = require('node:events');
const http = require('node:http');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { chromium } = require('playwright-core');
const { launch_electron } = require('penning');
const { expect } = require('penning/test');
const { startChromium } = require('../../support/chromium');
const { rejection } = require('../../support/rejection');

const MARKUP = '"></pre></script><!--<script><img id=injected src=x>';
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-viewer-'));
const file = path.join(folder, 'la trace d’été.html');
const shotsFile = path.join(folder, 'shots.html');
const requests = [];
const problems = [];
const server = http.createServer((request, response) => {
  requests.push(request.url);
  response.writeHead(404).end();
});
// Playwright reads the file, since it can turn scripts off and look into a frame that has none.
let running, browser, viewer;

const chosen = () => viewer.locator('#steps [aria-current]');
const tab = (name) => viewer.getByRole('button', { name, exact: true });
const step = (text) => viewer.locator('#steps tr', { hasText: text });
const snapshot = () => viewer.frameLocator('#dom iframe');

async function open(options, name = file) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(pathToFileURL(name).href);
  return page;
}

test('a trace opens on the failing step, with its error, its lines and the page', async (t) => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const app = await launch_electron({ app: path.join(__dirname, '..', '..', 'apps', 'viewer-notes') });
  t.teardown(() => app.close());
  const { page } = app;
  await page.getByLabel('Title').waitFor();
  await app.trace.start();
  await page.evaluate(
    ([text, origin]) => {
      console.log(text);
      const markup = `<img src="${origin}/image" onerror="top.ran = true"><script>top.ran = true</script>`;
      globalThis.document.querySelector('aside').insertAdjacentHTML('beforeend', markup);
    },
    [MARKUP, `http://127.0.0.1:${server.address().port}`],
  );
  await page.getByLabel('Text').fill(MARKUP);
  await page.getByLabel('Title').fill('Plans 1/2');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('status')).toHaveText('Saving…');
  await rejection(expect(page.getByRole('status')).toHaveText('Saved', { timeout: 500 }));
  await page.title();
  await app.trace.stop({ path: file });
  await app.trace.start();
  // A baseline is kept beside the file that asks for it, so that file is a temporary one.
  fs.writeFileSync(
    path.join(folder, 'compare.js'),
    "module.exports = async (it) => { await it.toHaveScreenshot('title.png'); };",
  );
  const compare = () => rejection(require(path.join(folder, 'compare.js'))(expect(page.getByLabel('Title'))));
  await compare();
  await page.getByLabel('Title').fill('Another title');
  await compare();
  await app.trace.stop({ path: shotsFile });
  await app.close();
  requests.length = 0;

  running = await startChromium();
  browser = await chromium.connectOverCDP(`http://127.0.0.1:${running.port}`);
  viewer = await open();
  t.match(await chosen().innerText(), /toHaveText\('Saved'/);
  t.match(await viewer.locator('#detail').innerText(), /Saving…/);
  t.match(await viewer.locator('#failure mark').innerText(), /await rejection\(expect/);
  t.equal(await snapshot().getByRole('status').innerText(), 'Saving…');
  t.equal(await viewer.evaluate('JSON.parse(document.getElementById("data").text).version'), 1);
});

test('arrow keys move between steps, also after a click in the DOM', async (t) => {
  await step("fill('Plans 1/2')").click();
  t.equal(await snapshot().getByLabel('Title').inputValue(), 'Plans 1/2');
  await tab('Before').click();
  t.equal(await snapshot().getByLabel('Title').inputValue(), '');
  await viewer.keyboard.press('ArrowDown');
  t.match(await chosen().innerText(), /\.click\(\)/);
  t.match(await viewer.locator('#detail').innerText(), /Save' \}\)\.click/);
  t.notOk(await viewer.locator('#failure').isVisible());
  await viewer.locator('#dom').click();
  await viewer.waitForFunction(() => globalThis.document.activeElement.localName !== 'iframe');
  await viewer.keyboard.press('ArrowLeft');
  t.match(await chosen().innerText(), /Plans 1\/2/);
});

test('the filter keeps the entries that have every word', async (t) => {
  const rows = viewer.locator('#timeline tr:visible');
  const total = await rows.count();
  await viewer.getByLabel('Filter').fill('enoent MAIN');
  t.equal(await rows.count(), 1);
  t.equal(await viewer.locator('#matches').innerText(), `1 of ${total}`);
  await viewer.getByLabel('Filter').fill('ipc notes:save');
  t.match(await rows.first().innerText(), /Plans 1\/2/);
  await viewer.getByLabel('Filter').fill('');
  t.equal(await rows.count(), total);
});

test('the strip plays to its last frame', async (t) => {
  const frames = viewer.locator('#frames img');
  await frames.first().click();
  const shown = () => viewer.locator('#screen img:visible').getAttribute('alt');
  t.equal(await shown(), await frames.first().getAttribute('alt'));
  await tab('Play').click();
  await viewer.locator('#frames img:last-child[aria-current]').waitFor();
  t.equal(await shown(), await frames.last().getAttribute('alt'));
  t.ok(await tab('Play').isVisible());
});

test("the app's text stays text, its scripts do not run, and nothing is loaded", async (t) => {
  await step('page.title()').click();
  await tab('After').click();
  t.equal(await snapshot().getByLabel('Text').inputValue(), MARKUP);
  t.ok((await viewer.locator('#timeline').innerText()).includes(MARKUP));
  t.equal(await viewer.locator('#injected').count(), 0);
  t.ok(
    await snapshot()
      .locator('aside img')
      .evaluate((image) => image.complete),
  );
  t.equal(await viewer.evaluate('window.ran'), undefined);
  t.deepEqual(requests, []);
});

test('a failed comparison of screenshots shows its three images, at its step alone', async (t) => {
  const page = await open({}, shotsFile);
  const widths = await page
    .locator('#images img:visible')
    .evaluateAll((images) => images.map((image) => [image.alt, image.naturalWidth > 0]));
  t.deepEqual(widths, [
    ['expected', true],
    ['actual', true],
    ['difference', true],
  ]);
  await page.keyboard.press('ArrowUp');
  t.equal(await page.locator('#images img:visible').count(), 0);
  await page.close();
});

test('it fits 1280 pixels, and follows light and dark', async (t) => {
  const size = '[document.documentElement.scrollWidth, document.documentElement.scrollHeight]';
  t.deepEqual(await viewer.evaluate(size), [1280, 720]);
  const background = () => viewer.evaluate('getComputedStyle(document.body).backgroundColor');
  t.equal(await background(), 'rgb(255, 255, 255)');
  await viewer.emulateMedia({ colorScheme: 'dark' });
  t.equal(await background(), 'rgb(20, 23, 27)');
});

test('with scripts off it reads as a document', async (t) => {
  const page = await open({ javaScriptEnabled: false });
  t.match(await page.locator('body').innerText(), /Saving…[^]*button "Save"[^]*\.click\(\)[^]*ENOENT/);
  t.equal(await page.locator('button:visible, input:visible').count(), 0);
});

test('the browser closes', async (t) => {
  server.close();
  await browser?.close();
  await running?.stop();
  fs.rmSync(folder, { recursive: true, force: true });
  t.deepEqual(problems, [], 'the viewer threw no error');
});
