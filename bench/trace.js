// What a trace costs, in time and in bytes. Time includes writing the file.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { EXPECTED, serveTodoMvc, todoScenario } = require('../test/support/todomvc');
const { figure, inTurns, table, time, verdict } = require('./measure');
const tools = require('./tools');

const ELEMENTS = 50_000;
const STEPS = 20;

const kilobytes = (file) => fs.statSync(file).size / 1000;

/** Runs `work` in a trace that is written to `file`. */
async function traced({ tracing, options, file }, work) {
  await tracing.start(options);
  await work();
  await tracing.stop({ path: file });
}

/** Both tools, each with DOM snapshots, screenshots and the test's source. */
function contestants(app, other, folder) {
  const options = { snapshots: true, screenshots: true };
  return [
    { page: app.page, tracing: app.trace, options, file: path.join(folder, 'trace.html') },
    {
      page: other.page,
      tracing: other.electron.context().tracing,
      options: { ...options, sources: true },
      file: path.join(folder, 'trace.zip'),
    },
  ];
}

async function todoMvc(row, both) {
  const site = await serveTodoMvc();
  const sample = (tool) => async () => {
    const { page } = tool;
    await page.goto(site.address('backbone'));
    await page.evaluate('localStorage.clear()');
    await page.reload();
    return time(() => traced(tool, async () => assert.deepEqual(await todoScenario(page), EXPECTED)));
  };
  const [ours, theirs] = await inTurns(both.map(sample), { rounds: 5 }).finally(() => site.close());
  row('TodoMVC, ms', ours, theirs, `${figure(theirs / ours)}x`, '2x', verdict(theirs / ours >= 2));
  const [size, theirSize] = both.map(({ file }) => kilobytes(file));
  row('TodoMVC, kB', size, theirSize, '', 'under 1,000', verdict(size < 1000));
}

/** The difference between a trace of one step and one of many is what the further steps cost. */
async function largePage(row, both) {
  const costs = [];
  for (const tool of both) {
    const { page, file } = tool;
    await page.evaluate(`makeElements(${ELEMENTS})`);
    const run = async (steps) => {
      const ms = await time(() =>
        traced(tool, async () => {
          for (let index = 0; index < steps; index++) {
            const text = `Changed ${index} of ${steps}`;
            const change = `document.querySelector('ul').children[${index}].children[1].textContent = '${text}'`;
            assert.equal(await page.evaluate(change), text);
          }
        }),
      );
      return { ms, size: kilobytes(file) };
    };
    await page.evaluate('document.body.offsetHeight');
    const [one, many] = [await run(1), await run(1 + STEPS)];
    costs.push({ ...one, stepSize: (many.size - one.size) / STEPS, manyMs: many.ms });
    await page.evaluate('makeElements(0)');
  }
  const [ours, theirs] = costs;
  const name = `${ELEMENTS.toLocaleString('en')} elements`;
  const small = verdict(ours.stepSize < ours.size / 100);
  row(`${name}, one step, kB`, ours.size, theirs.size, '', '', '');
  row(`${name}, each further step, kB`, ours.stepSize, theirs.stepSize, '', 'under 1% of that', small);
  const ratio = `${figure(theirs.manyMs / ours.manyMs)}x`;
  row(`${name}, ${1 + STEPS} steps, ms`, ours.manyMs, theirs.manyMs, ratio, '', '');
}

module.exports = async (wanted) => {
  const parts = Object.entries({ 'trace of a large page': largePage, 'trace of TodoMVC': todoMvc }).filter(
    ([name]) => wanted.test(name),
  );
  if (parts.length === 0) return;
  const row = table('With a trace', 'Penning', 'Playwright', 'Ratio', 'Target', '');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-bench-'));
  let [app, other] = [];
  try {
    app = await tools.penning();
    other = await tools.playwright();
    for (const [, part] of parts) await part(row, contestants(app, other, folder));
  } finally {
    await Promise.all([app?.close(), other?.close()]);
    fs.rmSync(folder, { recursive: true, force: true });
  }
};
