const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const test = require('tape');
const { PNG } = require('pngjs');

const checkout = path.join(__dirname, '..', '..', '..');
const app = JSON.stringify(path.join(checkout, 'test', 'apps', 'pages-plain'));
const dist = (name) => path.join(checkout, 'dist', name);
const CLIP = '{ clip: { x: 0, y: 0, width: 9, height: 9 } }';

const RUNNERS = {
  "Jest's own expect": {
    file: 'a.test.js',
    command: ['jest/bin/jest.js', '--config', '{"transform":{}}'],
    source: `const { fixture, matchers } = require(${JSON.stringify(dist('test.js'))});
      expect.extend(matchers);
      test('the corner', fixture({ app: ${app}, trace: 'off' })(({ page }) => expect(page).toHaveScreenshot(${CLIP})));`,
  },
  'penning/vitest': {
    file: 'a.test.mjs',
    command: ['vitest/vitest.mjs', 'run'],
    source: `import { test, expect } from '${pathToFileURL(dist('vitest.mjs'))}';
      test.extend({ penning: { app: ${app}, trace: 'off' } })('the corner', ({ page }) => expect(page).toHaveScreenshot(${CLIP}));`,
  },
};

for (const [name, { file, command, source }] of Object.entries(RUNNERS)) {
  test(`with ${name}, the runner's -u rewrites a baseline, and a plain run does not`, (t) => {
    const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-shots-'));
    t.teardown(() => fs.rmSync(cwd, { recursive: true }));
    const baseline = path.join(cwd, `${file}-snapshots`, `the-corner-1-${process.platform}.png`);
    fs.mkdirSync(path.dirname(baseline));
    fs.writeFileSync(baseline, PNG.sync.write(new PNG({ width: 1, height: 1 })));
    fs.writeFileSync(path.join(cwd, file), source);
    const [program, ...args] = command;
    const env = { ...process.env, PENNING_UPDATE_SNAPSHOTS: '' };
    const run = (...flags) => {
      const all = [path.join(checkout, 'node_modules', program), ...args, ...flags];
      const { status, stdout, stderr } = spawnSync(process.execPath, all, { cwd, env, encoding: 'utf8' });
      return { status, width: PNG.sync.read(fs.readFileSync(baseline)).width, output: stdout + stderr };
    };

    const plain = run();
    t.match(plain.output, /The size is 9 by 9 pixels, not 1 by 1/);
    t.deepEqual([plain.status, plain.width], [1, 1]);
    const update = run('-u');
    t.deepEqual([update.status, update.width], [0, 9], update.status ? update.output : 'it is rewritten');
    t.end();
  });
}
