// runner.test.js runs this. Its first try fails on purpose.
const { test, expect } = require('penning/playwright');

test.use({ trace: { mode: 'on-first-retry', sources: false } });
test.describe.configure({ retries: 1 });

test('passes at its second try', async ({ page }, { retry }) => {
  expect([await page.title(), retry]).toEqual(['Counter', 1]);
});
