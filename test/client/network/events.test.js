const test = require('tape');
const { testExamples } = require('../../support/doc-examples');
const { launchPagesApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');
const { serveApi } = require('./site');

let site, app, page;

const start = (where, url, init) =>
  where.evaluate((...args) => void fetch(...args).then((response) => response.text(), String), url, init);
const responseTo = async (url, init, where = page) =>
  (await Promise.all([page.waitForResponse(`**${url}`), start(where, url, init)]))[0];

test('the app starts', async (t) => {
  [site, app] = [await serveApi(), await launchPagesApp('plain')];
  ({ page } = app);
  await page.goto(site.near);
  t.equal(await page.title(), 'Notes');
});

test('a request from before the first listener gives its response', async (t) => {
  const [held] = await Promise.all([site.held(), start(page, '/held')]);
  const answered = page.waitForResponse(/held/);
  await page.title();
  held.end('late');
  const response = await answered;
  t.equal(response.status(), 200);
  t.equal(await response.request().headerValue('referer'), `${site.near}/`);
  t.equal(await response.finished(), null);
});

testExamples('docs/network.md', () => ({ scope: { page } }));

test('a request goes on answering after its wait has ended', async (t) => {
  const [request, held] = await Promise.all([
    page.waitForRequest('**/held'),
    site.held(),
    start(page, '/held'),
  ]);
  t.equal(request.existingResponse(), null);
  held.writeHead(200, { 'Content-Type': 'application/json' }).write('\uFEFF["one",');
  const response = await request.response();
  const body = response.json();
  held.end('"two"]');
  t.deepEqual([await body, await response.finished()], [['one', 'two'], null]);
});

test('a request knows of its failure with no listener for failures', async (t) => {
  const requests = [];
  const collect = (request) => requests.push(request);
  page.on('request', collect);
  await page.evaluate(() =>
    fetch('/drop')
      .catch(() => fetch('/moved'))
      .then(({ ok }) => ok),
  );
  page.off('request', collect);
  t.deepEqual(requests[0].failure(), { errorText: 'net::ERR_EMPTY_RESPONSE' });
  t.equal(requests[1].existingResponse().status(), 302);
  t.equal(requests[1].redirectedTo(), requests[2]);
  t.match((await rejection(requests[1].existingResponse().body())).message, /a redirect has no body/);
});

test('a body that breaks off is an error, not a shorter body', async (t) => {
  const [response, held] = await Promise.all([
    responseTo('/held'),
    site
      .held()
      .then((held) => (held.writeHead(200, { 'Content-Type': 'application/json' }).write('[1'), held)),
  ]);
  held.destroy();
  t.match((await response.finished()).message, /^net::ERR_/);
  t.match((await rejection(response.text())).message, /its request failed with net::ERR_/);
});

test('cookies are among all the headers, and an empty body is empty', async (t) => {
  t.equal(await (await responseTo('/cookies')).headerValue('set-cookie'), 'a=1\nb=2');
  const response = await responseTo('/empty');
  t.equal(await response.request().headerValue('cookie'), 'a=1; b=2');
  t.equal(await response.text(), '');
});

test('a part of a body does not pass for the whole', async (t) => {
  const sent = page.waitForRequest('**/api/notes');
  await page.evaluate(() => {
    const body = new FormData();
    body.append('file', new Blob(['text']));
    fetch('/api/notes', { method: 'POST', body });
  });
  t.equal((await sent).postData(), null);
});

test('a body that Chromium did not keep is an error, not an empty body', async (t) => {
  const answered = page.waitForResponse('**/bytes');
  t.equal(await page.evaluate(async () => (await (await fetch('/bytes')).blob()).size), 3);
  t.match((await rejection((await answered).body())).message, /^unsupported: .*as a Blob/);
});

test('a navigation is a request, and discards the bodies that were not read', async (t) => {
  const [read, unread] = [await responseTo('/api/notes'), await responseTo('/bytes')];
  await read.body();
  const [response] = await Promise.all([page.waitForResponse(site.near), page.goto(site.near)]);
  t.deepEqual(
    [response.request().isNavigationRequest(), await response.frame().url()],
    [true, `${site.near}/`],
  );
  t.match(await response.text(), /<title>Notes/);
  t.deepEqual(await read.json(), { id: 1 });
  t.match((await rejection(unread.body())).message, /kept until its page navigates/);
});

test('a page that has moved to another process still keeps bodies', async (t) => {
  const [response] = await Promise.all([page.waitForResponse(site.far), page.goto(site.far)]);
  t.equal(response.status(), 200);
  t.deepEqual(await (await responseTo('/api/notes')).json(), { id: 1 });
});

test('a response from the cache has headers', async (t) => {
  for (const time of ['first', 'second']) {
    await page.goto(`${site.near}/?${time}`);
    const answered = page.waitForResponse('**/cached.js');
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('script'), { src: '/cached.js' })),
    );
    t.equal(await (await answered).headerValue('cache-control'), 'max-age=99', time);
  }
});

test('an iframe in another process reports to its page', async (t) => {
  await page.evaluate(
    (src) =>
      new Promise((onload) =>
        document.body.append(
          Object.assign(document.createElement('iframe'), { src, onload: () => onload() }),
        ),
      ),
    site.far,
  );
  const [, frame] = await page.frames();
  const response = await responseTo('/api/notes', { method: 'POST', body: 'from afar' }, frame);
  t.deepEqual(
    [response.frame().id, response.request().postData(), await response.json()],
    [frame.id, 'from afar', { id: 1 }],
  );
});

test('a page hears only its own requests, and its closing ends what waits for them', async (t) => {
  await app.evaluate(({ global }, url) => global.createWindow().loadURL(url), `${site.near}/?other`);
  const other = await app.findPage({ url: '?other' });
  const first = page.waitForRequest(async () => true);
  const [request] = await Promise.all([other.waitForRequest('**/held'), start(other, '/held')]);
  await start(page, '/bytes');
  t.equal((await first).url(), `${site.near}/bytes`);
  const [waiting, answer] = [
    rejection(other.waitForResponse('**')),
    request.response().catch(({ code }) => code),
  ];
  await other.close();
  t.equal((await waiting).code, 'page_gone');
  t.ok([null, 'page_gone'].includes(await answer), 'Chromium may cancel the request first');
});

test('a wait that fails says why', async (t) => {
  const late = await rejection(page.waitForResponse('**/never', { timeout: 50 }));
  t.match(late.message, /^timeout: .*waitForResponse\(.\*\*\/never.\)/s);
  t.match(late.stack, /events\.test\.js/);
  t.match(
    (await rejection(page.waitForRequest(5))).message,
    /^invalid_argument: .*a glob, a RegExp or a function/,
  );
  t.match((await rejection(page.waitForRequest('**/{a'))).message, /^invalid_argument: the braces/);
  t.equal((await rejection(page.waitForRequest('**', { signal: AbortSignal.abort() }))).name, 'AbortError');
});

test('a reset forgets the requests, and the next wait works', async (t) => {
  const response = await responseTo('/bytes');
  await response.finished();
  await app.reset();
  t.match((await rejection(response.body())).message, /no longer knows this request/);
  await page.goto(site.near);
  t.deepEqual(await (await responseTo('/api/notes')).json(), { id: 1 });
});

test('the app closes with no uncaught error', async (t) => {
  site.close();
  t.equal(await app.close(), undefined);
});
