const http = require('node:http');
const { once } = require('node:events');
const path = require('node:path');
const test = require('tape');
const { connect, launch_electron } = require('penning');
const { rejection } = require('../../support/rejection');
const { deskApp, launched, failureOf } = require('./fixtures');

/** A site behind a password, whose page forbids its own script. */
async function guardedSite(t) {
  const server = http.createServer(({ headers }, response) => {
    if (headers.authorization !== `Basic ${btoa('ann:tea')}`)
      return response.writeHead(401, { 'WWW-Authenticate': 'Basic' }).end();
    response.writeHead(200, { 'Content-Type': 'text/html', 'Content-Security-Policy': "script-src 'none'" });
    response.end(`<script>window.sent = ${JSON.stringify(headers)}</script>`);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test("Playwright's options hold from the first script of the first page", async (t) => {
  const origin = await guardedSite(t);
  const app = await launched(t, {
    executablePath: process.env.PENNING_ELECTRON,
    args: [path.join(deskApp().app, 'main.js'), '--flag'],
    colorScheme: 'dark',
    locale: 'de-DE',
    timezoneId: 'Asia/Tokyo',
    geolocation: { latitude: 52.5, longitude: 13.4 },
    bypassCSP: true,
    extraHTTPHeaders: { 'X-Suite': 'e2e' },
    httpCredentials: [
      { username: 'bob', password: 'coffee', origin: 'http://127.0.0.1:9' },
      { username: 'ann', password: 'tea', origin },
    ],
    timeout: 0,
    launchTimeout: 0,
  });
  const expected = { dark: true, language: 'de-DE', number: '1.234,5', zone: 'Asia/Tokyo' };
  t.deepEqual({ ...(await app.window.atStart) }, expected);
  t.deepEqual(await app.main.process.argv.slice(2), ['--flag']);
  const latitude = () =>
    new Promise((ok, no) => navigator.geolocation.getCurrentPosition((at) => ok(at.coords.latitude), no));
  t.equal(await app.page.evaluate(latitude), 52.5);
  await app.page.goto(origin);
  const sent = await app.window.sent;
  t.equal(sent['x-suite'], 'e2e');
  t.match(sent['accept-language'], /^de-DE/);
  t.match(sent['user-agent'], /Electron/);
});

test('offline and acceptDownloads, a copied environment, and options that mean nothing', async (t) => {
  const warnings = [];
  const note = ({ message }) => warnings.push(message);
  process.on('warning', note);
  process.env.ELECTRON_RUN_AS_NODE = '1';
  t.teardown(() => (process.off('warning', note), delete process.env.ELECTRON_RUN_AS_NODE));
  const options = {
    offline: true,
    acceptDownloads: false,
    env: { ...process.env },
    recordVideo: {},
    container: 1,
  };
  const app = await launched(t, deskApp(undefined, { ...options, headless: true }));
  await app.firstWindow({ timeuot: 1 });
  t.equal(await app.window.navigator.onLine, false);
  const download = ({ session }) =>
    new Promise((resolve) => {
      session.defaultSession.once('will-download', (event) => resolve(event.defaultPrevented));
      session.defaultSession.downloadURL('data:text/plain,tea');
    });
  t.equal(await app.evaluate(download), true);
  await (await connect({ ...app.address, slowMo: 5 })).close();
  t.deepEqual(
    warnings.map((text) => text.split(',')[0]),
    [
      'launch_electron has no option recordVideo',
      'launch_electron has no option container',
      'app.firstWindow has no option timeuot',
      'connect has no option slowMo',
    ],
  );
  t.match(warnings[1], /Did you mean contained\?\n.*fixtures\.js/);
  t.match(warnings[2], /Did you mean timeout\?\n.*playwright-options\.test\.js/);

  t.match((await rejection(app.opened())).message, /launched with contained: true/);
  t.equal(await app.evaluate(async () => (await import('node:path')).posix.join('a', 'b')), 'a/b');
  t.match(await app.evaluate(() => import('./absent.mjs').catch(String)), /launch-desk.absent\.mjs/);
  await app.page.browserWindow.maximize();
  t.match((await app.logs()).at(-1).text, /maximize\(\) needs a window manager/);
});

test("A bad value for one of Playwright's options is explained", async (t) => {
  for (const [options, message] of [
    [
      { executablePath: './no-such-build' },
      /no-such-build, named by the option executablePath, does not exist/,
    ],
    [{ timezoneId: 'Mars/Olympus' }, /must be a time zone/],
    [{ geolocation: { latitude: 91, longitude: 0 } }, /latitude, longitude/],
    [{ httpCredentials: 'ann:tea' }, /but got another string value/],
  ])
    t.match((await failureOf(launch_electron(deskApp(undefined, options)))).message, message);
});
