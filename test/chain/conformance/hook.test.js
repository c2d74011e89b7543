const { launch_electron } = require('penning');
const { drivenConformance, sandboxedApp } = require('./driven');

drivenConformance({
  name: 'a sandboxed page, through the hook',
  main: true,
  open: () => launch_electron({ app: sandboxedApp }),
});
