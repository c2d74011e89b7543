const test = require('tape');
const { fixture } = require('penning/test');

// An assertion of tape's fails without a throw.
test(
  'it fails',
  fixture()(async ({ page }, t) => t.ok(await page.getByText('Never there').count(), 'Never there')),
);
