const test = require('tape');
const { launchPagesApp } = require('../../support/page-apps');
const { testProperties } = require('./remote');

test('The properties hold in a sandboxed page', async (suite) => {
  const app = await launchPagesApp('plain');
  suite.teardown(() => app.close());
  testProperties(suite, app.window, 60);
});
