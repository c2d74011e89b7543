const { launch_electron } = require('penning');
const { sandboxedApp } = require('./driven');
const { conformance } = require('./suite');

async function open() {
  const app = await launch_electron({ app: sandboxedApp });
  return { root: app.main, close: () => app.close() };
}

conformance({ name: 'app.main', open, dom: false, node: true, callbacks: true });
