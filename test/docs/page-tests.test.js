const test = require('tape');
const { exampleProject } = require('../tools/page-tests/site');
const { testExamples } = require('../support/doc-examples');
const { withNpx } = require('./npx-project');

const { folder, env, run } = exampleProject();

testExamples('docs/page-tests.md', withNpx({ folder, env }));

test('examples/page-tests passes', async (t) => {
  const { status, stdout, stderr } = await run(['test', 'index']);
  t.equal(
    stdout.replace(/ \(\d+ms\)/g, ''),
    'index.html\n  List\n    ✔ shows what was saved\n    ✔ saves a new item\n\n2 passing\n',
  );
  t.deepEqual([status, stderr], [0, '']);
});
