const { test } = require('@jest/globals');
const { fixture } = require('penning/test');

// The wait is longer than Jest's default limit.
test(
  'it fails',
  fixture()(({ page }) => page.getByText('Never there').click({ timeout: 5100 })),
);
