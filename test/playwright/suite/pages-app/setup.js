const { test, _electron } = require('../tool');
const { openSite } = require('./site');

/** Shares a site and an app among a file's tests. `use` gets them once, and each test finds the page at `start`. */
exports.shareApp = (start, use) => {
  let site;
  test.beforeAll(async () => use((site = await openSite(_electron, start))));
  test.beforeEach(() => site.page.goto(site.base + start));
  test.afterAll(() => site?.close());
};
