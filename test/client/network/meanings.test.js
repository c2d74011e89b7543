// Playwright reports each request on Chromium, and Penning must agree: there, and in a sandboxed Electron app.
const { chromium } = require('playwright-core');
const test = require('tape');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp } = require('../../support/page-apps');
const { serveApi } = require('./site');

const EVENTS = ['request', 'response', 'requestfinished', 'requestfailed'];
let site, browser, playwright, apps;

const attempt = async (read) => {
  try {
    return await read();
  } catch {
    return 'fails';
  }
};

async function describe(request) {
  const response = await request.response();
  return {
    request: [request.url(), request.method(), request.resourceType(), request.isNavigationRequest()],
    type: request.headers()['content-type'],
    sent: [request.postData(), request.postDataBuffer(), await attempt(() => request.postDataJSON())],
    failure: request.failure(),
    redirects: [request.redirectedFrom()?.url(), request.redirectedTo()?.url()],
    response: response && {
      status: [response.status(), response.statusText(), response.ok(), response.fromServiceWorker()],
      same: [response.request() === request, request.existingResponse() === response],
      server: [await response.httpVersion(), await response.serverAddr()],
      headers: [response.headers()['content-type'], await response.allHeaders()],
      cookies: [await response.headerValues('Set-Cookie'), await response.headerValue('x-twice')],
      host: await request.headerValue('Host'),
      body: await attempt(() => response.body()),
    },
  };
}

let marks = 0;

/** Runs `source`, and then waits for the events of one more request. */
async function runAndMark(page, source) {
  const mark = `/last?${++marks}`;
  const last = page.waitForEvent('requestfinished', (request) => request.url().endsWith(mark));
  await page.evaluate(
    `${source}.then((r) => r.text()).catch(() => {}).then(() => fetch('${mark}')).then((r) => r.text())`,
  );
  await last;
}

/** The events that `source` causes in the page, and all that their requests tell. */
async function observe(page, source) {
  // Both tools hear the one page of Chromium, so events of the other's requests may still be on their way.
  await runAndMark(page, 'Promise.reject()');
  const heard = [];
  const listeners = EVENTS.map((name) => [name, (subject) => heard.push([name, subject])]);
  for (const [name, listener] of listeners) page.on(name, listener);
  await runAndMark(page, source);
  for (const [name, listener] of listeners) page.off(name, listener);
  const begun = heard.filter(([name]) => name === 'request').map(([, request]) => request);
  const own = heard.filter(
    ([, subject]) => begun.includes(subject.request?.() ?? subject) && !subject.url().includes('/last'),
  );
  const requests = own.filter(([name]) => name === 'request').map(([, request]) => describe(request));
  return {
    events: own.map(([name, subject]) => `${name} ${subject.url()}`),
    requests: await Promise.all(requests),
  };
}

test('Playwright, Chromium and the app start', async (t) => {
  site = await serveApi();
  browser = await startChromium(site.near);
  playwright = await chromium.connectOverCDP(`http://127.0.0.1:${browser.port}`);
  apps = { Chromium: await connect({ devtools: browser.port }), Electron: await launchPagesApp('plain') };
  for (const { page } of Object.values(apps)) await page.goto(site.near);
  t.equal(await apps.Electron.window.api.sandboxed, true);
});

const post = (body) => `fetch('/api/notes', { method: 'POST', body: ${body} })`;
for (const source of [
  `fetch('/api/notes?q=é#part')`,
  post(`'{"title":"thé"}'`),
  post(`new URLSearchParams({ a: '1 2', b: '&' })`),
  post('new Uint8Array([0, 255, 128])'),
  `fetch('/bytes')`,
  `fetch('/cookies')`,
  `fetch('/blank')`,
  `fetch('/missing')`,
  `fetch('/moved')`,
  `fetch('/drop')`,
  `fetch('data:,text')`,
]) {
  test(`the events of ${source} are Playwright's`, async (t) => {
    const expected = await observe(playwright.contexts()[0].pages()[0], source);
    for (const [name, { page }] of Object.entries(apps))
      t.deepEqual(await observe(page, source), expected, name);
  });
}

test("a glob picks the request that Playwright's does", async (t) => {
  const paths = ['/a/b/c.js', '/a/c.js', '/c.css', '/c.js', '/cxjs?x=1', '/c.js?x=1', '/a,b', '/%C3%A9', '/'];
  const globs = [
    '**/*.js',
    '**/a/*.js',
    '**/c.{css,png}',
    '**/c.js?x=1',
    '**/a,b',
    '**/a/**/c.js',
    '**/c\\.css',
    '**=1',
  ];
  globs.push(`${site.near}/*.js`, `${site.near}/**/c.css`, `${site.near}/é`, site.near, '');
  const picks = async (page) => {
    const waits = globs.map((glob) => page.waitForRequest(glob).then((request) => request.url()));
    await page.evaluate((all) => all.forEach((path) => fetch(path)), paths);
    return Promise.all(waits);
  };
  t.deepEqual(await picks(apps.Chromium.page), await picks(playwright.contexts()[0].pages()[0]));
});

test('they all close', async (t) => {
  await Promise.all([playwright, ...Object.values(apps)].map((each) => each.close()));
  await browser.stop();
  site.close();
  t.throws(() => process.kill(browser.pid, 0), /ESRCH/);
});
