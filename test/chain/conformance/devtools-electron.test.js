const fs = require('node:fs');
const path = require('node:path');
const { connect, launch_electron } = require('penning');
const { drivenConformance, sandboxedApp } = require('./driven');

drivenConformance({
  name: "Electron's DevTools port",
  main: false,
  async open(cleanUp) {
    const owner = await launch_electron({ app: sandboxedApp, args: ['--remote-debugging-port=0'] });
    cleanUp(() => owner.close());
    await owner.findPage({ title: 'Sandboxed page' });
    const file = path.join(await owner.main.app.getPath('userData'), 'DevToolsActivePort');
    return connect({ devtools: parseInt(fs.readFileSync(file, 'utf8')) });
  },
});
