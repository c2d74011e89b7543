const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { newProject } = require('../tools/cli/penning');
const { exampleProject } = require('../tools/page-tests/site');
const { compile } = require('../support/compile');
const { testExamples } = require('../support/doc-examples');
const { withNpx } = require('./npx-project');

const example = path.join(__dirname, '..', '..', 'examples', 'specs');
const { folder, env, run } = newProject();
fs.cpSync(example, folder, { recursive: true });

const site = exampleProject();
const [inSpecs, inSite] = [{ folder, env }, site].map(withNpx);

testExamples('docs/specs.md', ({ section }) => (section === 'Page tests' ? inSite() : inSpecs()));

test('examples/page-tests passes', async (t) => {
  const { status, stdout, stderr } = await site.run(['test', 'index']);
  t.equal(
    stdout.replace(/ \(\d+ms\)/g, ''),
    'index.html\n  List\n    ✔ shows what was saved\n    ✔ saves a new item\n\n2 passing\n',
  );
  t.deepEqual([status, stderr], [0, '']);
});

test('examples/specs passes', async (t) => {
  const { status, stdout, stderr } = await run(['spec', '--runtime', 'both'], { cwd: example });
  t.deepEqual(stdout.replace(/ \(\d+ms\)/g, '').match(/^\S.*/gm), [
    'cart.spec.ts [node]',
    'cart.spec.ts [web]',
    'notes.node.spec.ts [node]',
    '5 passing',
  ]);
  t.deepEqual([status, stderr], [0, '']);
});

test('examples/specs compiles', async (t) => {
  const names = fs.readdirSync(example).filter((name) => name.endsWith('.ts'));
  const files = names.map((name) => [name, fs.readFileSync(path.join(example, name))]);
  t.equal(await compile(Object.fromEntries(files)), '');
});
