// Playwright answers each question on Chromium, and Penning in a sandboxed Electron app. Both must agree with the table.
const { inspect } = require('node:util');
const playwright = require('@playwright/test');
const test = require('tape');
const { expect } = require('penning/test');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp, serveSites } = require('../../support/page-apps');
const { html, questions, YES, NO, NEITHER, REFUSED } = require('./questions');

const [SHORT, LONG] = [100, 30_000];
const RAN_OUT = /^(Waited \d+ ms|Timeout: +\d+ms)|Timeout \d+ms exceeded/m;

function subjectOf(page, selector) {
  if (Array.isArray(selector)) return page.frameLocator(selector[0]).locator(selector[1]);
  return selector === null ? page : page.locator(selector);
}

/** Only what should run out of time gets a short timeout, so a slow machine changes no answer. */
async function answerOf(expectOf, page, [answer, selector, matcher, ...given]) {
  const hasOptions = given.at(-1)?.constructor === Object;
  const [args, options] = hasOptions ? [given.slice(0, -1), given.at(-1)] : [given, {}];
  const outcome = async (side) => {
    const assertion = expectOf(subjectOf(page, selector));
    const timeout = answer === side || answer === REFUSED ? LONG : SHORT;
    await (side === NO ? assertion.not : assertion)[matcher](...args, { ...options, timeout });
    return side;
  };
  const failure = (error) => (RAN_OUT.test(error.message) ? [] : REFUSED);
  const passed = await Promise.all([YES, NO].map((side) => outcome(side).catch(failure)));
  return [...new Set(passed.flat())].join(' and ') || NEITHER;
}

test("matchers mean what Playwright's do", async (t) => {
  const [sites, browser, app] = await Promise.all([serveSites(), startChromium(), launchPagesApp('plain')]);
  const connection = await playwright.chromium.connectOverCDP(`http://127.0.0.1:${browser.port}`);
  t.teardown(async () => {
    await Promise.all([connection.close(), app.close()]);
    await browser.stop();
    sites.close();
  });
  const tools = [
    ['Playwright', playwright.expect, connection.contexts()[0].pages()[0]],
    ['Penning', expect, app.page],
  ];
  for (const [name, expectOf, page] of tools) {
    await page.goto(sites.near('Markup', { body: html }));
    const answers = await Promise.all(questions.map((question) => answerOf(expectOf, page, question)));
    for (const [index, [answer, ...asked]] of questions.entries())
      t.equal(answers[index], answer, `${name}: ${inspect(asked, { breakLength: Infinity })}`);
  }
});
