const test = require('tape');
const { launchNodeApp } = require('../../support/bridge-apps');
const { testProperties } = require('./remote');

test('The properties hold in a plain Node process', async (suite) => {
  const app = await launchNodeApp();
  suite.teardown(() => app.close());
  testProperties(suite, app.window, 300);
});
