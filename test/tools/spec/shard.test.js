const test = require('tape');
const { PASSING, specProject } = require('./report-project');

const FILES = ['a/Z.spec.js', 'a/b.spec.js', 'a/é.spec.js', 'b/10.spec.js', 'b/9.spec.js'];
const { at, data, run, results, read } = specProject(
  Object.fromEntries(FILES.map((file) => [file, PASSING])),
);
const filesOf = async (operands, shard) =>
  (await data(['spec', ...operands, '--shard', shard])).files.map(({ file }) => file);

test('the shards cover every file once, however each machine names the files', async (t) => {
  const shards = [
    await filesOf([], '1/3'),
    await filesOf(['b', 'a'], '2/3'),
    await filesOf([at('b/9.spec.js'), './a/b.spec.js', '*/*.spec.js', 'a'], '3/3'),
  ];
  t.deepEqual(shards, [[FILES[0], FILES[3]], [FILES[1], FILES[4]], [FILES[2]]]);
});

test('a shard with no file says so, passes and writes an empty report', async (t) => {
  const { status, stderr } = await run(['spec', '--shard', '6/6', '--report', 'report', '--check']);
  t.equal(status, 0);
  t.match(stderr, /^This shard has no file, as there are more shards than files$/m);
  t.deepEqual(results().files, []);
  t.match(read('report/index.html'), /No scenario ran/);
});

test('a pattern that matches nothing fails in every shard', async (t) => {
  const { status, stderr } = await run(['spec', 'c/*.js', '--shard', '6/6']);
  t.notEqual(status, 0);
  t.match(stderr, /no file matches c\/\*\.js/);
});

test('a bad value is refused, with an example of a good one', async (t) => {
  for (const value of ['0/4', '5/4', '1/0', '1', '1.5/4', '-1/4', '1/4/2', 'a/b', '']) {
    const { status, stdout, stderr } = await run(['spec', `--shard=${value}`]);
    t.deepEqual([status, stdout], [1, ''], value);
    t.ok(stderr.includes(`as in 1/4, not "${value}"`), stderr);
  }
});
