const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { drivenConformance, sandboxedApp } = require('./driven');

drivenConformance({
  name: 'a packaged app, with its inspect fuse off',
  main: false,
  open: async () => launch_electron({ executable: await packageApp(sandboxedApp, { inspect: false }) }),
});
