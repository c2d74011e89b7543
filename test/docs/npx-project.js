const fs = require('node:fs');
const path = require('node:path');
const { CLI } = require('../tools/cli/penning');

/** Lets `npx penning` run the build in a test's project. Gives the setting for `testExamples`. */
function withNpx({ folder, env }) {
  const bin = path.join(folder, 'node_modules', '.bin');
  fs.mkdirSync(bin, { recursive: true });
  fs.writeFileSync(path.join(bin, 'penning'), '#!/bin/sh\nexec "$CLI_NODE" "$CLI_FILE" "$@"\n', {
    mode: 0o755,
  });
  const variables = { CLI_NODE: process.execPath, CLI_FILE: CLI, npm_config_offline: 'true' };
  return () => ({ cwd: folder, env: { ...env, ...variables } });
}

module.exports = { withNpx };
