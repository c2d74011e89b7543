// Playwright's own page.request fails on Electron 25, so these cannot be in the suite that runs on both tools.
const test = require('tape');
const { _electron, errors } = require('penning/playwright');
const { openSite } = require('./suite/pages-app/site');

let page, base, end;
const echo = async (method, options) => (await page.request[method](`${base}/echo`, options)).json();
const failure = (path, options) => page.request.get(base + path, options).catch((error) => error);

test('the site opens', async (t) => {
  ({ page, base, close: end } = await openSite(_electron, '/form'));
  t.equal(page.request, page.request);
});

test('page.request sends params and headers', async (t) => {
  const { url, headers } = await echo('get', { params: { q: 'é 1' }, headers: { 'X-Key': 'k' } });
  t.deepEqual([url, headers['x-key']], ['/echo?q=%C3%A9+1', 'k']);
});

test('a body can be JSON, a form or multipart', async (t) => {
  const json = await echo('post', { data: { a: 1 } });
  t.deepEqual([json.body, json.headers['content-type']], ['{"a":1}', 'application/json']);
  const form = await echo('fetch', { method: 'put', form: { a: 1 } });
  t.deepEqual([form.method, form.body], ['PUT', 'a=1']);
  const file = { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('Hello') };
  t.match((await echo('post', { multipart: { file } })).body, /filename="a.txt".*Hello/s);
});

test('cookies are shared with the page, also in a redirect', async (t) => {
  await page.evaluate(() => cookieStore.set('theme', 'dark'));
  const { method, headers } = await (await page.request.post(`${base}/login`)).json();
  t.equal(method, 'GET');
  t.deepEqual(headers.cookie.split('; ').sort(), ['theme=dark', 'user=ada']);
  t.match(await page.evaluate(async () => (await (await fetch('/echo')).json()).headers.cookie), /user=ada/);
});

test('a status fails only when asked to, and a redirect can be kept', async (t) => {
  t.equal((await page.request.get(`${base}/missing`)).status(), 404);
  t.match((await failure('/missing', { failOnStatusCode: true })).message, /404 Not Found/);
  t.equal((await page.request.get(`${base}/moved`, { maxRedirects: 0 })).status(), 302);
});

test('a slow server and a relative address fail clearly', async (t) => {
  t.ok((await failure('/never', { timeout: 50 })) instanceof errors.TimeoutError);
  t.equal((await page.request.get('/echo').catch((error) => error)).code, 'invalid_argument');
});

test('route.fulfill takes such a response', async (t) => {
  const response = await page.request.get(`${base}/next`);
  await page.route('**/mocked', (route) => route.fulfill({ response }));
  t.match(await page.evaluate(async () => (await fetch('/mocked')).text()), /<h1>Next/);
});

test('the app closes, and its page with it', async (t) => {
  await end();
  t.ok(page.isClosed());
});
