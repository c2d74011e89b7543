const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const test = require('tape');
const { launchNodeApp } = require('../support/bridge-apps');
const { installedProject } = require('../support/packed');

const project = installedProject({ link: ['tape', 'mocha', 'jest', 'vitest'] });

// Each has what declares `test` and `after`, and a command. Jest runs in a worker, whose exit code it ignores.
const FRAMEWORKS = {
  tape: [`const test = require('tape'), after = test.onFinish`, 'node_modules/tape/bin/tape'],
  'node:test': [`const { test, after } = require('node:test')`, '--test'],
  Mocha: [`const test = it`, 'node_modules/mocha/bin/mocha.js', '--timeout=30000'],
  'Mocha with --exit': [`const test = it`, 'node_modules/mocha/bin/mocha.js', '--timeout=30000', '--exit'],
  Jest: [
    `const after = afterAll`,
    'node_modules/jest/bin/jest.js',
    '--cacheDirectory=node_modules/.cache',
    '--no-watchman',
    '--workerIdleMemoryLimit=4GB',
    '--testTimeout=30000',
  ],
  Vitest: [
    `const after = afterAll`,
    'node_modules/vitest/vitest.mjs',
    'run',
    '--globals',
    '--testTimeout=30000',
  ],
};

test('An _until that was never awaited fails the run', async (suite) => {
  const app = await launchNodeApp();
  suite.teardown(() => app.close());
  const address = JSON.stringify(app.address);
  const ways = {
    'the app is closed in a hook': [`(app = await penning.connect(${address})).window`, 'app.close()'],
    'nothing closes the app': [`penning.connect_remote(${address})`, 'undefined'],
  };
  for (const [name, [header, ...command]] of Object.entries(FRAMEWORKS)) {
    for (const [way, [root, cleanUp]] of Object.entries(ways)) {
      suite.test(`Under ${name}, when ${way}`, async (t) => {
        const source = `${header};
          let app;
          after(() => ${cleanUp});
          test('forgets', async () => {
            const penning = require('penning'), root = ${root};
            await root.name._until();
            root.name._until('Saved');
          });`;
        fs.writeFileSync(path.join(project, 'forgets.test.js'), source);
        const options = { cwd: project, encoding: 'utf8', timeout: 60_000, killSignal: 'SIGKILL' };
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          [...command, 'forgets.test.js'],
          options,
        );
        t.equal(status, 1);
        t.match(
          stripVTControlCharacters(stdout + stderr),
          /an _until was never awaited[^]*_until\(.Saved.\)[^]*forgets\.test\.js:7/,
        );
      });
    }
  }
});
