const path = require('node:path');
const test = require('tape');
const { connect } = require('penning');
const { launchPagesApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');
const { serveApi } = require('./site');

let site, app, page;

const read = (url, init) =>
  fetch(url, init).then(async (response) => `${response.status} ${await response.text()}`, String);
const get = (url, init, where = page) => where.evaluate(read, url, init);
const say = (body) => (route) => route.fulfill({ body });
const FAILED = 'TypeError: Failed to fetch';
const REAL = '201 {"id":1}';

function routeTest(title, body) {
  test(title, async (t) => {
    await body(t).catch(t.error);
    await Promise.all([page.unrouteAll(), app.unrouteAll()]);
  });
}

test('the app starts', async (t) => {
  [site, app] = [await serveApi(), await launchPagesApp('plain')];
  ({ page } = app);
  await page.goto(site.near);
  t.equal(await page.title(), 'Notes');
});

routeTest(
  'fulfill gives its status, headers and body, and the events tell of the same request',
  async (t) => {
    let routed;
    await page.route('**/api/*', (route, request) => {
      routed = request;
      return route.fulfill({ status: 418, headers: { 'X-A': 1 }, json: request.postDataJSON() });
    });
    const [response, text] = await Promise.all([
      page.waitForResponse('**/api/notes'),
      get('/api/notes', { method: 'POST', body: '["é"]' }),
    ]);
    t.equal(text, '418 ["é"]');
    t.deepEqual(response.headers(), {
      'x-a': '1',
      'content-type': 'application/json',
      'content-length': '6',
    });
    t.deepEqual([response.url(), await response.json()], [`${site.near}/api/notes`, ['é']]);
    t.equal(response.request(), routed);
  },
);

routeTest('a file, a redirect and a file: address can be the answer or the subject', async (t) => {
  await page.route('**/file', (route) => route.fulfill({ path: path.join(__dirname, 'site.js') }));
  t.equal(
    await page.evaluate(async () => (await fetch('/file')).headers.get('content-type')),
    'text/javascript',
  );
  await page.route('**/old', (route) => route.fulfill({ status: 302, headers: { location: '/api/notes' } }));
  t.equal(await get('/old'), REAL);
  await page.route('file:///none.html', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<title>Made' }),
  );
  await page.goto('file:///none.html');
  t.equal(await page.title(), 'Made');
  await page.goto(site.near);
});

routeTest('a mock sets and removes cookies of the address that was asked', async (t) => {
  let cookie = 'a=1\nb=2; HttpOnly\nc=3; Path=/other\nd=4; Domain=other.test';
  await page.route('**/login', (route) => route.fulfill({ headers: { 'set-cookie': cookie } }));
  await page.route('**/who', async (route, request) =>
    route.fulfill({ body: `${await request.headerValue('cookie')}` }),
  );
  await page.goto(site.far);
  await get('/login');
  t.deepEqual([await get('/who'), await page.evaluate('document.cookie')], ['200 a=1; b=2', 'a=1']);
  cookie = 'a=; Max-Age=0\nb=; Expires=Thu, 01 Jan 1970 00:00:00 GMT';
  await get('/login');
  t.equal(await get('/who'), '200 null');
  await page.goto(site.near);
});

routeTest(
  'another origin is mocked with its preflight, and one that no route matches keeps its CORS',
  async (t) => {
    const methods = [];
    await page.route(
      (url) => url.pathname === '/mocked',
      (route, request) => (methods.push(request.method()), route.fulfill({ body: 'far' })),
    );
    t.deepEqual([await get(`${site.far}/mocked`, { method: 'PUT' }), methods], ['200 far', ['PUT']]);
    t.equal(await get(`${site.far}/api/notes`, { method: 'PUT' }), FAILED);
  },
);

routeTest(
  'a page with a path and a secure origin gets mocks, and a request can go to another origin',
  async (t) => {
    const secure = site.far.replace('http:', 'https:');
    await page.route(`${secure}/**`, (route) => route.fulfill({ contentType: 'text/html', body: 'secure' }));
    await page.goto(`${secure}/deep/page`);
    t.equal(await get('/api'), '200 secure');
    await page.goto(`${site.near}/?deep`);
    await page.route('**/here', (route) => route.continue({ url: `${site.far}/api/notes` }));
    t.equal(await get('/here'), REAL);
  },
);

routeTest('abort fails the request with its code', async (t) => {
  await page.route(/notes/, (route) => route.abort('connectionrefused'));
  const [request, text] = await Promise.all([page.waitForEvent('requestfailed'), get('/api/notes')]);
  t.deepEqual([text, request.failure().errorText], [FAILED, 'net::ERR_CONNECTION_REFUSED']);
});

routeTest("handlers run newest first, a page's before the app's, and pass their changes on", async (t) => {
  const add = (name) => (route, request) =>
    route.fallback({ headers: { ...request.headers(), via: `${request.headers().via ?? ''}${name}` } });
  await app.route('**/start', say('never'));
  await app.route('**/start', (route) =>
    route.continue({ url: `${site.near}/held`, method: 'PUT', postData: { a: 1 } }),
  );
  await page.route('**/start', add('b'));
  await page.route('**/start', add('a'));
  await app.route('**/start', add('c'));
  const [text, held] = [get('/start'), await site.held()];
  t.deepEqual(
    [held.req.method, held.req.headers.via, held.req.headers['content-length']],
    ['PUT', 'abc', '7'],
  );
  held.end('real');
  t.equal(await text, '200 real');
});

routeTest('fetch gets the real response, which fulfill can change', async (t) => {
  await page.route('**/moved', async (route) => {
    t.equal((await route.fetch({ maxRedirects: 0 })).status(), 302);
    t.equal((await rejection(route.fetch({ url: `${site.near}/held`, timeout: 50 }))).code, 'timeout');
    const response = await route.fetch();
    await route.fulfill({ response, json: { ...(await response.json()), more: true } });
  });
  t.equal(await get('/moved'), '201 {"id":1,"more":true}');
});

routeTest('times, unroute and reset remove routes', async (t) => {
  const second = say('second');
  await page.route(/notes/, say('first'));
  await page.route(/notes/, second);
  await page.route(/notes/, say('once'), { times: 1 });
  t.deepEqual((await Promise.all([get('/api/notes'), get('/api/notes')])).sort(), ['200 once', '200 second']);
  await page.unroute(/notes/, second);
  t.equal(await get('/api/notes'), '200 first');
  await app.reset();
  await page.route('**/other', second);
  await page.goto(site.near);
  t.equal(await get('/api/notes'), REAL);
});

routeTest('a handler that is running still answers after unrouteAll', async (t) => {
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route('**/api/notes', hold);
  const [text, route] = [get('/api/notes'), await held];
  await page.unrouteAll();
  await route.fulfill({ body: 'late' });
  t.equal(await text, '200 late');
});

routeTest('a stream that no route matches arrives piece by piece', async (t) => {
  await app.route('**/other', say('no'));
  const first = page.evaluate(
    async () => (await (await fetch('/held')).body.getReader().read()).value.length,
  );
  const held = await site.held();
  held.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('one');
  t.equal(await first, 3);
  held.end();
});

routeTest('app.route reaches a new window from its first request, and page.route does not', async (t) => {
  await app.route('**/new', (route) => route.fulfill({ contentType: 'text/html', body: '<title>New' }));
  await page.route('**/api/notes', say('mine'));
  await app.evaluate(({ global }, url) => global.createWindow().loadURL(url), `${site.near}/new`);
  const other = await app.findPage({ title: 'New' });
  t.deepEqual([await get('/api/notes', {}, other), await get('/api/notes')], [REAL, '200 mine']);
  await other.close();
});

routeTest('wrong arguments are refused with the remedy', async (t) => {
  const refuses = async (promise, pattern) => {
    const { code, message } = await rejection(promise);
    t.match(`${code} ${message}`, new RegExp(`^invalid_argument .*${pattern}`));
  };
  await refuses(page.route(1, say('')), 'a glob, a RegExp or a function');
  await refuses(app.route('**'), 'the handler must be a function');
  await refuses(app.route('**', say(''), { time: 1 }), 'Did you mean times');
  await page.route('**/api/notes', async (route) => {
    await refuses(route.fulfill({ body: {} }), 'json takes any value');
    await refuses(route.fulfill({ status: 0 }), 'from 200 to 999');
    await refuses(route.fulfill({ headers: { a: 'b\r\nc: d' } }), 'one line');
    await refuses(route.continue({ url: 'file:///a' }), 'starts with http:');
    await refuses(route.abort('nope'), 'one of aborted');
    await route.continue();
    await refuses(route.abort(), 'already handled');
  });
  t.equal(await get('/api/notes'), REAL);
  await page.unrouteAll({ behavior: 'wait' });
});

routeTest('a client on HTTP cannot route, and the routes of one that leaves go with it', async (t) => {
  const [plain, other] = [await connect({ ...app.address, transport: 'http' }), await connect(app.address)];
  t.equal((await rejection(plain.route('**', say('no')))).code, 'unsupported');
  await other.route('**/api/notes', say('other'));
  t.equal(await get('/api/notes'), '200 other');
  await Promise.all([plain.close(), other.close()]);
  t.equal(await get('/api/notes'), REAL);
});

routeTest("the app's own webRequest hooks see a mock, which keeps its status", async (t) => {
  await app.evaluate(({ session: { defaultSession }, global }) => {
    defaultSession.webRequest.onBeforeRequest(({ url }, done) => done({ cancel: url.endsWith('blocked') }));
    defaultSession.webRequest.onHeadersReceived(({ url, statusCode, responseHeaders }, done) => {
      global.hooked = `${statusCode} ${url}`;
      done({ responseHeaders: { ...responseHeaders, hook: ['yes'] } });
    });
  });
  await page.reload();
  await page.route('**/api/*', (route) => route.fulfill({ status: 202, body: 'mock' }));
  t.deepEqual([await get('/api/notes'), await get('/api/blocked')], ['202 mock', FAILED]);
  t.equal(await app.main.global.hooked, `202 ${site.near}/api/notes`);
  t.equal(await page.evaluate(async () => (await fetch('/api/notes')).headers.get('hook')), 'yes');
  t.equal(await get(`${site.far}/api/notes`, { method: 'PUT' }), '202 mock');
});

test('routes go on after a restart, and a handler that throws aborts its request and fails the test', async (t) => {
  await app.route('**/api/notes', () => Promise.reject(new Error('broken handler')));
  await app.restart();
  await page.goto(site.near);
  t.equal(await get('/api/notes'), FAILED);
  site.close();
  t.match((await rejection(app.close())).message, /broken handler/);
});
