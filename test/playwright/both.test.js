// One suite runs on Playwright and on Penning. Only its import differs.
const path = require('node:path');
const test = require('tape');
const { openDisplay } = require('../../bench/tools');
const { runPlaywright } = require('./run-playwright');

const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];

for (const tool of ['playwright', 'penning']) {
  test(`the suite passes on ${tool}`, async (t) => {
    t.teardown(await openDisplay());
    const env = { SUITE_TOOL: tool };
    const { code, stdout, stderr } = await runPlaywright(
      path.join(__dirname, 'suite'),
      ['--reporter=json'],
      env,
    );
    const report = JSON.parse(stdout);
    const specs = specsOf(report);
    t.deepEqual(report.errors, [], 'nothing fails outside a test');
    for (const { file, title, tests } of specs) {
      const [{ status, errors }] = tests[0].results;
      t.deepEqual([status, ...errors.map((error) => error.message)], ['passed'], `${file}: ${title}`);
    }
    t.ok(specs.length >= 150, `it has ${specs.length} tests`);
    t.equal(code, 0, `it exits with 0 ${stderr}`);
  });
}
