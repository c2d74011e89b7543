const { test, expect } = require('./tool');
const { servedWindow } = require('./served-window');

const shared = servedWindow();
let page;
test.beforeEach(() => ({ page } = shared));
test.afterEach(() => page.unrouteAll());

/** What the page's own fetch gets. */
const fetched = (url, init) =>
  page.evaluate(
    ([url, init]) =>
      fetch(url, init).then(
        async (r) => ({ status: r.status, type: r.headers.get('content-type'), text: await r.text() }),
        (error) => ({ error: error.name }),
      ),
    [url, init],
  );
const echoed = async (url, init) => JSON.parse((await fetched(url, init)).text);

test('fulfill answers with JSON, a body or a file, each with its content type', async () => {
  await page.route('**/json', (route) => route.fulfill({ status: 503, json: { a: 1 } }));
  await page.route('**/body', (route) => route.fulfill({ contentType: 'text/csv', body: Buffer.from('é') }));
  await page.route('**/file', (route) => route.fulfill({ path: `${shared.folder}/index.html` }));
  await page.route('**/empty', (route) => route.fulfill());
  expect(await fetched('/json')).toEqual({ status: 503, type: 'application/json', text: '{"a":1}' });
  expect(await fetched('/body')).toEqual({ status: 200, type: 'text/csv', text: 'é' });
  expect(await fetched('/file')).toMatchObject({ type: 'text/html', text: expect.stringContaining('Blank') });
  expect(await fetched('/empty')).toEqual({ status: 200, type: null, text: '' });
});

test('abort fails the request with the error that was asked for', async () => {
  await page.route('**/echo', (route) => route.abort('connectionrefused'));
  const [request, result] = await Promise.all([page.waitForEvent('requestfailed'), fetched('/echo')]);
  expect(result).toEqual({ error: 'TypeError' });
  expect(request.failure().errorText).toBe('net::ERR_CONNECTION_REFUSED');
});

test('a handler reads the request', async () => {
  let seen;
  await page.route(/echo/, (route, request) => {
    seen = [request === route.request(), request.method(), request.postDataJSON(), request.headers()['x-a']];
    return route.continue();
  });
  await fetched('/echo', { method: 'PUT', body: '{"n":1}', headers: { 'X-A': 'b' } });
  expect(seen).toEqual([true, 'PUT', { n: 1 }, 'b']);
});

test('continue changes the address, the method, the headers and the body', async () => {
  await page.route('**/old', (route) =>
    route.continue({
      url: `${shared.origin}/echo?new`,
      method: 'POST',
      headers: { ...route.request().headers(), 'x-a': 'b', 'x-gone': undefined },
      postData: { n: 2 },
    }),
  );
  const sent = await echoed('/old', { headers: { 'x-gone': '1' } });
  expect(sent).toMatchObject({ url: '/echo?new', method: 'POST', body: '{"n":2}', headers: { 'x-a': 'b' } });
  expect(sent.headers).not.toHaveProperty('x-gone');
});

test("fallback goes from the newest route to the oldest, and then to the context's", async () => {
  const order = [];
  const note = (name) => (route) => (order.push(name), route.fallback());
  await page.route('**/echo', note('old'));
  await shared.app.context().route('**/echo', note('context'), { times: 1 });
  await page.route('**/echo', note('new'));
  expect((await echoed('/echo')).url).toBe('/echo');
  expect(order).toEqual(['new', 'old', 'context']);
});

test('a route ends after its times, with unroute, or when it is disposed of', async () => {
  const stays = (route) => route.fulfill({ status: 201 });
  await page.route('**/echo', stays);
  await page.route('**/echo', (route) => route.fulfill({ status: 202 }), { times: 1 });
  expect([(await fetched('/echo')).status, (await fetched('/echo')).status]).toEqual([202, 201]);
  await page.unroute('**/echo', stays);
  await (await page.route('**/echo', stays)).dispose();
  await (await shared.app.context().route('**/echo', stays)).dispose();
  expect((await fetched('/echo')).status).toBe(200);
});

test('a glob matches the whole address, and a function gets a URL', async () => {
  await page.route('**/echo/*.{png,jpg}', (route) => route.fulfill({ status: 201 }));
  await page.route(
    (url) => url.searchParams.has('mock'),
    (route) => route.fulfill({ status: 202 }),
  );
  const statuses = [];
  for (const url of ['a.png', 'a.jpg', 'b/a.png', 'a.png?x', 'a.gif?mock'])
    statuses.push((await fetched(`/echo/${url}`)).status);
  expect(statuses).toEqual([201, 201, 200, 200, 202]);
});

test('a mock for another origin needs no CORS headers', async () => {
  const other = shared.origin.replace('127.0.0.1', 'localhost');
  await page.route(`${other}/**`, (route) => route.fulfill({ json: { method: route.request().method() } }));
  expect(await echoed(`${other}/notes`, { method: 'DELETE' })).toEqual({ method: 'DELETE' });
});

test('a route answers a navigation, and waitForResponse sees the mock', async () => {
  await page.route('**/mocked', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<h1>Mock</h1>' }),
  );
  const [response] = await Promise.all([
    page.waitForResponse('**/mocked'),
    page.goto(`${shared.origin}/mocked`),
  ]);
  await expect(page.getByRole('heading')).toHaveText('Mock');
  expect([response.status(), response.request().isNavigationRequest()]).toEqual([200, true]);
  expect(await response.text()).toBe('<h1>Mock</h1>');
});

test('a route is answered only once', async () => {
  let second;
  await page.route('**/echo', (route) => (second = route.fulfill().then(() => route.abort().catch(String))));
  await fetched('/echo');
  expect(await second).toMatch(/already handled/);
});
