const test = require('tape');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { serveSites } = require('../../support/page-apps');
const { waitingCases } = require('./waiting-cases');

test('In Chromium', async (group) => {
  const sites = await serveSites();
  group.teardown(sites.close);
  const browser = await startChromium();
  group.teardown(browser.stop);
  const { page } = await connect({ devtools: browser.port });
  const open = async (url) => {
    await page.goto(url);
    return page;
  };
  waitingCases((title, body) => group.test(title, (t) => body(t, { ...sites, open }).catch(t.error)));
});
