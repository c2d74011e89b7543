const { launchBridgeApp } = require('../../support/bridge-apps');
const { conformance, windowOf } = require('./suite');

conformance({
  name: 'an isolated preload under a strict CSP',
  open: () => launchBridgeApp('preload').then(windowOf),
  dom: true,
  node: false,
  callbacks: true,
  cases: {
    async "the root is the page's own window, not the preload's"(t, { root }) {
      t.equal(await root.world._until(), 'page');
      t.equal(await root.onlyInPreload, undefined);
      t.equal(await root.require, undefined);
    },

    async 'the page itself may not compile code'(t, { root }) {
      t.equal(await root.evalAllowed, false);
    },
  },
});
