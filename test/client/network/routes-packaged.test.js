const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { serveApi } = require('./site');

test('the page of a packaged app gets a mock', async (t) => {
  const executable = await packageApp(path.join(__dirname, '..', '..', 'apps', 'pages-plain'));
  const [site, app] = [await serveApi(), await launch_electron({ executable })];
  t.teardown(() => (site.close(), app.close()));
  await app.route('**/api/notes', (route) => route.fulfill({ status: 202 }));
  t.equal(await app.page.evaluate(async (url) => (await fetch(url)).status, `${site.near}/api/notes`), 202);
});
