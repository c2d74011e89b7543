const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { CLI, appFolder, newProject } = require('../tools/cli/penning');
const { testExamples } = require('../support/doc-examples');

const { folder, home, env, json } = newProject();
fs.cpSync(appFolder('cli-desk'), folder, { recursive: true });
fs.writeFileSync(path.join(home, 'penning'), '#!/bin/sh\nexec "$CLI_NODE" "$CLI_FILE" "$@"\n', {
  mode: 0o755,
});
const PATH = [home, path.dirname(process.execPath), env.PATH].join(path.delimiter);

testExamples('docs/cli.md', () => ({
  cwd: folder,
  env: { ...env, PATH, CLI_NODE: process.execPath, CLI_FILE: CLI },
}));

test('the examples leave no app running', async (t) => {
  t.equal((await json(['close'])).error, 'app_not_running');
});
