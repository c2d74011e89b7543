const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { runCases } = require('./suite');

runCases('Chromium', async () => {
  const browser = await startChromium();
  return { ...browser, app: await connect({ devtools: browser.port }) };
});
