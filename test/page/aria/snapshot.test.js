// Playwright takes each aria snapshot on Chromium, and Penning must give the same text: there, and in Electron.
const { chromium } = require('playwright-core');
const test = require('tape');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp, serveSites } = require('../../support/page-apps');
const markup = require('./markup');

let sites, browser, playwright, reference, apps;

function show(body) {
  const url = sites.near('Markup', { body });
  return Promise.all([reference.goto(url), apps.Electron.page.goto(url)]);
}

async function compare(t, take) {
  const expected = await take(reference);
  for (const [name, { page }] of Object.entries(apps))
    t.deepEqual((await take(page)).split('\n'), expected.split('\n'), `${name}: ${take}`);
}

test('Playwright, Chromium and the app start', async (t) => {
  [sites, browser] = [await serveSites(), await startChromium()];
  playwright = await chromium.connectOverCDP(`http://127.0.0.1:${browser.port}`);
  [reference] = playwright.contexts()[0].pages();
  apps = { Chromium: await connect({ devtools: browser.port }), Electron: await launchPagesApp('plain') };
  t.equal(await apps.Electron.window.api.sandboxed, true);
});

for (const [subject, html] of Object.entries(markup)) {
  test(`an aria snapshot is Playwright's: ${subject}`, async (t) => {
    await show(html);
    await compare(t, (page) => page.ariaSnapshot());
  });
}

test("a locator's aria snapshot and the options are Playwright's", async (t) => {
  await show(
    `${markup.structure}<p hidden>Gone</p><h1 style="position:fixed;inset:5.6px;margin:0;width:90px;height:40px">Box</h1>`,
  );
  for (const depth of [0, 1, 3, 4])
    await compare(t, (page) => page.locator('header').ariaSnapshot({ depth }));
  await compare(t, (page) => page.locator('h1').ariaSnapshot({ boxes: true }));
  await compare(t, (page) => page.locator('[hidden]').ariaSnapshot());
  await compare(t, (page) => page.frameLocator('iframe').locator('body').ariaSnapshot());
});

test('ariaSnapshot says what it cannot do', async (t) => {
  const { page } = apps.Electron;
  const failure = (taken) => taken.catch((error) => error.message);
  t.match(await failure(page.ariaSnapshot({ mode: 'ai' })), /^unsupported: .*use snapshot\(\)/);
  t.match(await failure(page.ariaSnapshot({ depth: -1 })), /^invalid_argument: depth must be/);
  t.match(await failure(page.ariaSnapshot({ box: true })), /^invalid_argument: there is no option box/);
  t.match(await failure(page.locator('li').ariaSnapshot({ timeout: 300 })), /^element_ambiguous/);
});

test('they all close', async (t) => {
  await Promise.all([playwright, ...Object.values(apps)].map((each) => each.close()));
  await browser.stop();
  sites.close();
  t.throws(() => process.kill(browser.pid, 0), /ESRCH/);
});
