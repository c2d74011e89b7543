const test = require('tape');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp, serveSites } = require('../../support/page-apps');

const CASES = [
  'pointer',
  'controls',
  'devices',
  'waiting',
  'reach',
  'frames',
  'once',
  'release',
  'drags',
  'screenshots',
  'screenshot-options',
];

/** Runs in each document. `note(text)` adds to `seen`; a handler's untrusted event shows there too. */
function recorder() {
  window.seen = [];
  window.note = (text) => void window.seen.push(window.event?.isTrusted ? text : `untrusted ${text}`);
}

/** A document with no margin that has `note` and `seen`. */
const documentOf = (html) => `<style>body{margin:0}</style><script>(${recorder})()</script>${html}`;

/** A sandboxed app's page, in a new window with these options. */
const electron =
  ({ show = true, zoom = 1 }) =>
  async (url) => {
    const app = await launchPagesApp('plain');
    await app.findPage({ title: 'Home' });
    const open = ({ BrowserWindow, global }, address, show, zoomFactor) => {
      const size = { width: 900, height: 750 };
      global.tested = new BrowserWindow({ show, ...size, webPreferences: { sandbox: true, zoomFactor } });
      return global.tested.loadURL(address);
    };
    await app.evaluate(open, url, show, zoom);
    return { app, page: await app.findPage({ url }), zoom, stop: () => app.close() };
  };

/** A tab of Chromium, through its DevTools port. */
async function chromium(url) {
  const browser = await startChromium(url);
  const app = await connect({ devtools: browser.port });
  return { app, page: await app.findPage({ url }), zoom: 1, stop: () => app.close().finally(browser.stop) };
}

/**
 * Runs every case on the page that `start` gives. A case gets `{ app, page, zoom, near, far, show, seen, $ }`:
 * `show(html)` loads a new document, and `seen()` takes what its handlers have noted.
 */
function runCases(where, start, cases = CASES) {
  let sites, started;
  test(`${where}: it starts`, async (t) => {
    sites = await serveSites();
    started = await start(sites.near('start'));
    t.equal(await started.page.window.devicePixelRatio, started.zoom);
  });
  const check = (title, body) =>
    test(`${where}: ${title}`, async (t) => {
      const { page } = started;
      const show = (html) => page.goto(sites.near('case', { body: documentOf(html) }));
      const seen = () => page.window.seen.splice(0);
      const tools = { ...started, ...sites, show, seen, documentOf, $: (css) => page.locator(css) };
      await body(t, tools).catch((error) => t.error(error));
    });
  for (const name of cases) require(`./cases/${name}`)(check);
  test(`${where}: it stops`, async (t) => {
    sites.close();
    t.equal(await started.stop(), undefined);
  });
}

module.exports = { chromium, electron, runCases };
