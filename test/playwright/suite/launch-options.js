const path = require('node:path');

const shim = path.join(__dirname, '../../../bench/playwright-shim.js');

/** The options of `_electron.launch` for the app in `folder`, the same for both tools. `args` follow the folder. */
exports.launchOptions = (folder, { args = [], ...others } = {}) => ({
  executablePath: process.env.PENNING_ELECTRON,
  args: ['-r', shim, '--no-sandbox', folder, ...args],
  ...others,
});
