const test = require('tape');
const { newProject } = require('../cli/penning');
const { writeFiles } = require('../page-tests/site');
const { PRELUDE } = require('./specs');

const { folder, run, node, data } = newProject();
const WHERE = `${PRELUDE}only(() => console.log(typeof document === 'object' ? 'page' : process.pid));`;
writeFiles(folder, {
  'a [1]/any.spec.ts': WHERE,
  'a [1]/deep/pinned.node.spec.js': WHERE,
  'a [1]/deep/pinned.web.spec.js': WHERE,
  'a [1]/not-a-test.ts': 'throw 1;',
  'a [1]/node_modules/theirs.spec.ts': 'throw 1;',
  'empty/readme.txt': '',
  'mixed.spec.mjs': `${PRELUDE}scenario('good', Given.value(1));\nscenario('bad <b>', Given.value(1), Then.holds(() => false));`,
  'pid.cjs': 'console.error(process.pid);',
});
const placesOf = ({ files }) =>
  files.map(({ file, runtime, output }) => `${file} ${runtime} ${output.trim().replace(/\d+/, 'process')}`);

test('a folder gives its specs, both runs each twice, and a name pins its runtime', async (t) => {
  t.deepEqual(placesOf(await data(['spec', 'a [1]', '--runtime', 'both'])), [
    'a [1]/any.spec.ts node process',
    'a [1]/any.spec.ts web page',
    'a [1]/deep/pinned.node.spec.js node process',
    'a [1]/deep/pinned.web.spec.js web page',
  ]);
});

test('a glob gives its files, each once, and node is the default', async (t) => {
  t.deepEqual(placesOf(await data(['spec', '**/any.*', './a [1]/any.spec.ts'])), [
    'a [1]/any.spec.ts node process',
  ]);
});

test("pure runs in the runner's process, and node does not", async (t) => {
  const cli = ['-r', './pid.cjs', require('../cli/penning').CLI, 'spec', '--json', '**/any.*', '--runtime'];
  const [pure, child] = await Promise.all([node([...cli, 'pure']), node([...cli, 'node'])]);
  t.equal(pure.json.data.files[0].output, pure.stderr);
  t.notEqual(child.json.data.files[0].output, child.stderr);
});

test('a pattern that matches nothing fails, even beside one that does', async (t) => {
  for (const pattern of ['gone.spec.ts', 'gone/*.ts', 'empty']) {
    const { status, stderr } = await run(['spec', '**/any.*', pattern]);
    t.ok(status > 0 && stderr.includes(`no file matches ${pattern}`), stderr);
  }
});

test('--grep chooses scenarios, and fails if it leaves none', async (t) => {
  const { totals } = await data(['spec', 'mixed.spec.mjs', '**/any.*', '--grep', '^go']);
  t.deepEqual(totals, { passed: 1, failed: 0, skipped: 0 });
  const { status, stderr } = await run(['spec', 'mixed.spec.mjs', '--grep', 'neither']);
  t.equal(status, 1);
  t.match(stderr, /no test matches --grep neither/);
});

test('each reporter shows the failure, and ends with 1', async (t) => {
  const shown = {
    spec: /✖ bad <b>.*\n +✔ Given value\(1\)\n +✖ Then holds[^]*at .*mixed.spec.mjs:3/,
    tap: /not ok \d+ .*bad <b>/,
    junit: /<testcase [^>]*name="bad &(lt|#60);b[^]*<failure/,
  };
  for (const [reporter, pattern] of Object.entries(shown)) {
    const { status, stdout } = await run(['spec', 'mixed.spec.mjs', '--reporter', reporter]);
    t.equal(status, 1);
    t.match(stdout, pattern);
  }
});

test('an unknown runtime is refused with the known ones', async (t) => {
  const { status, stderr } = await run(['spec', '--runtime', 'deno']);
  t.notEqual(status, 0);
  t.match(stderr, /node.*web.*both.*pure/);
});

test('a spec that Node runs directly fails, and names the command', async (t) => {
  const { status, stderr } = await node(['mixed.spec.mjs']);
  t.equal(status, 1);
  t.match(stderr, /Run it with: penning spec <file>/);
});
