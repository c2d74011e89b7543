const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { drivenConformance, sandboxedApp } = require('./driven');

drivenConformance({
  name: 'a packaged app, through the hook',
  main: true,
  open: async () => launch_electron({ executable: await packageApp(sandboxedApp, { asar: true }) }),
});
