// Playwright answers each question on Chromium, and Penning must agree: there, and in a sandboxed Electron app.
const { inspect } = require('node:util');
const { chromium } = require('playwright-core');
const test = require('tape');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp, serveSites } = require('../../support/page-apps');
const markup = { ...require('./markup'), ...require('./markup-engines') };

let sites, browser, playwright, apps;

const tags = (elements) =>
  elements.map(
    (element) =>
      `${element.localName}[${[...element.attributes].map(({ name, value }) => `${name}=${value}`)}] ${element.textContent.slice(0, 20)}`,
  );
const titleOf = (question) =>
  question.title
    ? [question.title]
        .flat()
        .map((part) => (typeof part === 'function' ? part : inspect(part)))
        .join(' ')
    : String(question);

async function answer(page, question) {
  const asked = typeof question === 'string' ? page.locator(question) : question(page);
  return asked.evaluateAll ? asked.evaluateAll(tags) : asked;
}

test('Playwright, Chromium and the app start', async (t) => {
  [sites, browser] = [await serveSites(), await startChromium()];
  playwright = await chromium.connectOverCDP(`http://127.0.0.1:${browser.port}`);
  apps = { Chromium: await connect({ devtools: browser.port }), Electron: await launchPagesApp('plain') };
  t.equal(await apps.Electron.window.api.sandboxed, true);
});

for (const [subject, { html, questions }] of Object.entries(markup)) {
  test(`locators mean what Playwright's do: ${subject}`, async (t) => {
    const url = sites.near('Markup', { body: html });
    const [reference] = playwright.contexts()[0].pages();
    await Promise.all([reference.goto(url), apps.Electron.page.goto(url)]);
    for (const question of questions) {
      const expected = await answer(reference, question);
      for (const [name, { page }] of Object.entries(apps)) {
        t.deepEqual(await answer(page, question).catch(String), expected, `${name}: ${titleOf(question)}`);
      }
    }
  });
}

test('they all close', async (t) => {
  await Promise.all([playwright, ...Object.values(apps)].map((each) => each.close()));
  await browser.stop();
  sites.close();
  t.throws(() => process.kill(browser.pid, 0), /ESRCH/);
});
