const test = require('tape');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp } = require('../../support/page-apps');

async function electron(show) {
  const app = await launchPagesApp('plain');
  await app.page.getByRole('heading').waitFor();
  if (show) return { page: app.page, stop: () => app.close() };
  const url = 'about:blank#hidden';
  await app.evaluate(
    ({ BrowserWindow }, url) =>
      new BrowserWindow({ show: false, webPreferences: { sandbox: true } }).loadURL(url),
    url,
  );
  return { page: await app.findPage({ url }), stop: () => app.close() };
}

async function chromium() {
  const browser = await startChromium();
  const app = await connect({ devtools: browser.port });
  return { page: app.page, stop: () => app.close().finally(browser.stop) };
}

const ENGINES = {
  'a sandboxed app': () => electron(true),
  'a hidden window': () => electron(false),
  Chromium: chromium,
};

/**
 * Declares the same tests for each engine, with one launch each. `serve` gives a site that has `close` and `blocked`.
 * `declare` gets a function like tape's, whose bodies also get the page and that site.
 */
function inEachEngine(serve, declare) {
  for (const [name, start] of Object.entries(ENGINES)) {
    test(`In ${name}`, async (group) => {
      const site = await serve();
      group.teardown(site.close);
      const { page, stop } = await start();
      group.teardown(stop);
      declare((title, body) => group.test(title, (t) => body(t, page, site).catch(t.error)));
      group.test('the pages asked no other host for anything', async (t) => t.deepEqual(site.blocked, []));
    });
  }
}

module.exports = { inEachEngine };
