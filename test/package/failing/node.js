const test = require('node:test');
const { fixture } = require('penning/test');

test(
  'it fails',
  fixture()(({ page }) => page.getByText('Never there').click({ timeout: 100 })),
);
