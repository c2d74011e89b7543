const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { serveApi } = require('./site');

let site, app, page;

const say = (body) => (route) => route.fulfill({ body });
const notes = (where) => where.evaluate(async () => (await fetch('/api/notes')).text());

test('the page of a packaged app gets a mock', async (t) => {
  const executable = await packageApp(path.join(__dirname, '..', '..', 'apps', 'pages-plain'));
  [site, app] = [await serveApi(), await launch_electron({ executable })];
  ({ page } = app);
  await page.goto(site.near);
  await app.route('**/api/notes', say('mock'));
  t.equal(await notes(page), 'mock');
});

for (const kind of ['Worker', 'SharedWorker', 'ServiceWorker'])
  test(`app.route reaches a ${kind}`, async (t) => {
    const text = await page.evaluate(
      (kind) =>
        new Promise((resolve) => {
          new BroadcastChannel(kind).onmessage = ({ data }) => resolve(data);
          if (kind === 'ServiceWorker') navigator.serviceWorker.register(`/worker.js?${kind}`);
          else window.worker = new window[kind](`/worker.js?${kind}`);
        }),
      kind,
    );
    t.equal(text, 'mock');
  });

test('an iframe from another site is routed', async (t) => {
  const add = (src) =>
    new Promise((onload) =>
      document.body.append(Object.assign(document.createElement('iframe'), { src, onload: () => onload() })),
    );
  await page.evaluate(add, site.far);
  await page.route('**/api/notes', say('framed'));
  t.equal(await notes((await page.frames())[1]), 'framed');
});

test('the app closes with no failure', async (t) => {
  site.close();
  t.equal(await app.close(), undefined);
});
