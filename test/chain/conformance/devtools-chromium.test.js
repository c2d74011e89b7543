const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { connect } = require('penning');
const { startChromium } = require('../../support/chromium');
const { drivenConformance, sandboxedApp } = require('./driven');

drivenConformance({
  name: "Chromium's DevTools port",
  main: false,
  async open(cleanUp) {
    const { port, stop } = await startChromium(pathToFileURL(path.join(sandboxedApp, 'index.html')).href);
    cleanUp(stop);
    const app = await connect({ devtools: port });
    await app.findPage({ title: 'Sandboxed page' });
    return app;
  },
});
