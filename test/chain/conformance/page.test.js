const { launchBridgeApp } = require('../../support/bridge-apps');
const { conformance, windowOf } = require('./suite');

conformance({
  name: 'a page with Node',
  open: () => launchBridgeApp('page').then(windowOf),
  dom: true,
  node: true,
  callbacks: true,
  cases: {
    async 'a jQuery collection arrives as an array'(t, { root }) {
      const paragraphs = await root.$('#main p');
      t.ok(Array.isArray(paragraphs));
      t.deepEqual(
        paragraphs.map(({ description }) => description),
        ['<p>', '<p>'],
      );
      t.deepEqual(await root.$('#absent'), []);
    },
  },
});
