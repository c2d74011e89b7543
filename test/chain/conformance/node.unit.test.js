const { launchNodeApp } = require('../../support/bridge-apps');
const { conformance, windowOf } = require('./suite');

conformance({
  name: 'a plain Node process',
  open: () => launchNodeApp().then(windowOf),
  dom: false,
  node: true,
  callbacks: true,
});
