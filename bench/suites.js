// Whole suites, each in a process of its own. Playwright records no trace.
const { execFile } = require('node:child_process');
const { promisify } = require('node:util');
const { serveTodoMvc } = require('../test/support/todomvc');
const { figure, inTurns, table, verdict } = require('./measure');

const ROWS = [
  ['a new app for each test', 'penning-launch', 'playwright-launch', 1.5],
  ['one app in both tools', 'penning-reset', 'playwright-shared', 2.2],
  ["isolation: 'reset', beside a new app for each test", 'penning-reset', 'playwright-launch', 5.5],
].flatMap(([name, ours, ...rest]) => [
  [name, ours, ...rest],
  [`${name}, trace: 'off'`, `${ours}-untraced`, ...rest],
  [`${name}, the floor: bare protocol and no tool`, ours.replace('penning', 'bare'), ...rest],
]);

module.exports = async (wanted) => {
  const rows = ROWS.filter(([name]) => wanted.test(`suites: ${name}`));
  if (rows.length === 0) return;
  const row = table('Twelve tests', 'Penning, ms', 'Playwright, ms', 'Ratio', 'Target', '');
  const suites = [...new Set(rows.flatMap(([, ours, theirs]) => [ours, theirs]))];
  const site = await serveTodoMvc();
  const env = { ...process.env, BENCH_URL: site.address('backbone') };
  const sample = (suite) => async () =>
    Number(
      (await promisify(execFile)(process.execPath, [require.resolve('./suite'), suite], { env })).stdout,
    );
  const times = await inTurns(suites.map(sample), { rounds: 3 }).finally(() => site.close());
  for (const [name, ...pair] of rows) {
    const [ours, theirs] = pair.slice(0, 2).map((suite) => times[suites.indexOf(suite)]);
    row(name, ours, theirs, `${figure(theirs / ours)}x`, `${pair[2]}x`, verdict(theirs / ours >= pair[2]));
  }
};
