const { spawnSync } = require('node:child_process');
const path = require('node:path');
const test = require('tape');

test('The demo drives the jQuery app and the unchanged, sandboxed app', (t) => {
  const demo = path.join(__dirname, '..', '..', '..', 'scripts', 'demo.mjs');
  const options = { encoding: 'utf8', timeout: 120_000, killSignal: 'SIGKILL' };
  const { status, stdout } = spawnSync(process.execPath, [demo], options);
  t.equal(status, 0);
  t.match(stdout, /^ok \d+ the list shows the item$/m);
  t.match(stdout, /^ok \d+ the main process got it$/m);
  t.end();
});
