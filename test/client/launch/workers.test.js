// Electron 25's workers never wait for a debugger, so the test's own Node stands in for a later one.
require('tsx/cjs');
const path = require('node:path');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { createInterface } = require('node:readline');
const { buildSync } = require('esbuild');
const test = require('tape');
const { loadThroughInspector } = require('../../../src/client/launch/startup/inspector.ts');
const { scratch, writeFiles } = require('./fixtures');

test('Workers start in a process that was entered through --inspect-brk', { timeout: 60_000 }, async (t) => {
  const folder = writeFiles(scratch(t), {
    'app.js': `import('node:worker_threads').then(({ Worker }) => {
      class Own extends Worker {}
      const worker = new Own('console.log(require("worker_threads").workerData)', { eval: true, workerData: 'ran' });
      if (!(worker instanceof Own)) process.exit(1);
    });`,
  });
  const outfile = path.join(folder, 'hook.js');
  const contents = "process.execArgv.length = 0; require('./workers').keepWorkersRunning();";
  const resolveDir = path.join(__dirname, '../../../src/server/hook');
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile });
  const child = spawn(process.execPath, ['--inspect-brk=0', path.join(folder, 'app.js')]);
  t.teardown(() => child.kill('SIGKILL'));
  const printed = once(createInterface(child.stdout), 'line');
  const [line] = await once(createInterface(child.stderr), 'line');
  await loadThroughInspector(/ws:\S+/.exec(line)[0], outfile, new AbortController().signal);
  t.deepEqual(await printed, ['ran']);
});
