const { it } = require('mocha');
const { fixture } = require('penning/test');

// The wait is longer than Mocha's default limit.
it(
  'it fails',
  fixture()(({ page }) => page.getByText('Never there').click({ timeout: 2100 })),
);
