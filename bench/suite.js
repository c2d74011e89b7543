// `node suite.js NAME`: runs twelve TodoMVC tests in one way, and prints the milliseconds from the first launch
// to the end of the process. Loading the tools is not counted. BENCH_URL is the page's address.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { fixture } = require('penning/test');
const { EXPECTED, todoScenario } = require('../test/support/todomvc');
const tools = require('./tools');

const twelve = (make) => Array.from({ length: 12 }, make);

/** It fails if a test before it has left an item. */
const body = async ({ page }) => assert.deepEqual(await todoScenario(page), EXPECTED);

/** By default the fixture traces every test. */
async function penning(isolation, trace) {
  const withApp = fixture({ app: tools.APP, isolation, trace });
  for (const test of twelve(() => withApp(body))) await test();
}

async function playwright(tests) {
  const app = await tools.playwright();
  try {
    for (const test of tests) await test(app);
  } finally {
    await app.close();
  }
}

async function clearAfter({ page }) {
  await body({ page });
  await page.evaluate('localStorage.clear()');
  await page.goto(process.env.BENCH_URL);
}

const SUITES = {
  'penning-launch': () => penning('launch'),
  'penning-reset': () => penning('reset'),
  'penning-launch-untraced': () => penning('launch', 'off'),
  'penning-reset-untraced': () => penning('reset', 'off'),
  'bare-launch': async () => {
    for (const tests of twelve(() => 1)) await tools.bare(tests);
  },
  'bare-reset': () => tools.bare(12),
  'playwright-launch': async () => {
    for (const test of twelve(() => body)) await playwright([test]);
  },
  'playwright-shared': () => playwright(twelve(() => clearAfter)),
};

const start = performance.now();
SUITES[process.argv[2]]().then(() =>
  process.on('exit', () => fs.writeSync(1, `${performance.now() - start}\n`)),
);
