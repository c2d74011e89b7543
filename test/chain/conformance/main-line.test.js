const path = require('node:path');
const { launch_electron } = require('penning');
const { drivenConformance } = require('./driven');

drivenConformance({
  name: 'a sandboxed page, through try_server() in main',
  main: true,
  open: () => launch_electron({ app: path.join(__dirname, '..', '..', 'apps', 'ways-line'), inject: false }),
});
