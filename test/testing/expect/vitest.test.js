const { spawnSync } = require('node:child_process');
const path = require('node:path');
const test = require('tape');

test("under Vitest, a forgotten await says so, and Penning's expect works", (t) => {
  const vitest = path.join(path.dirname(require.resolve('vitest/package.json')), 'vitest.mjs');
  const { stdout } = spawnSync(process.execPath, [vitest, 'run', '--reporter=json'], {
    cwd: path.join(__dirname, 'in-vitest'),
    encoding: 'utf8',
  });
  const [{ assertionResults, message }] = JSON.parse(stdout).testResults;
  t.equal(assertionResults.length, 4, message);
  for (const { status, title, failureMessages } of assertionResults)
    t.deepEqual([status, ...failureMessages], ['passed'], title);
  t.end();
});
