const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { scratch } = require('./scratch');

const tapeFile = (body) => `const test = require(${JSON.stringify(require.resolve('tape'))}); ${body}`;
const passing = "test('a', (t) => { t.pass(); t.end(); });";

async function run(t, body, options) {
  const { runFiles } = await import('../../scripts/test/run-files.mjs');
  const file = path.join(scratch(t, { 'a.test.js': tapeFile(body) }), 'a.test.js');
  const lines = [];
  const { passed, failed } = await runFiles([file], { ...options, print: (line) => lines.push(line) });
  return { counts: [passed, failed], printed: lines.join('\n') };
}

test('A passing file gets one line', async (t) => {
  const { counts, printed } = await run(t, passing);
  t.deepEqual(counts, [1, 0]);
  t.match(printed, /^pass .*a\.test\.js \(1 ok, [\d.]+ s\)$/);
});

const FAILURES = [
  ['a failed assertion', "test('b', async (t) => t.equal('left', 'right'));", /expected: 'right'/],
  ['a crash', "test('b', () => { throw new Error('boom'); });", /Error: boom/],
  ['a non-zero exit', 'process.exitCode = 3;', /exit code 3/],
  ['a signal', "test('b', () => process.kill(process.pid, 'SIGKILL'));", /ended by SIGKILL/],
  ['an early exit with code 0', "test('b', () => process.reallyExit(0));", /stopped before its last test/],
  ['a skipped test', "test.skip('b', () => {});", /skipped 1/],
  ['a skipped assertion', "test('b', async (t) => t.skip('later'));", /skipped 1/],
];
for (const [what, body, expected] of FAILURES) {
  test(`A file fails on ${what}`, async (t) => {
    const { counts, printed } = await run(t, passing + body);
    t.equal(counts[0], 1, 'the assertion before it counts');
    t.ok(counts[1] > 0, 'so does the failure');
    t.match(printed, /^FAIL/, 'its line says so');
    t.match(printed, expected, 'the cause is shown');
  });
}

test('A file with no assertion fails', async (t) => {
  const { counts, printed } = await run(t, "test('a', (t) => t.end());");
  t.deepEqual(counts, [0, 1]);
  t.match(printed, /made no assertion/);
});

test('A file that never ends is killed at its deadline', async (t) => {
  const { counts, printed } = await run(t, 'for (;;);', { deadline: 200 });
  t.deepEqual(counts, [0, 1]);
  t.match(printed, /killed at its deadline/);
});

test('A folder gives its test files, and a name that gives none is an error', async (t) => {
  const { findTestFiles } = await import('../../scripts/test/find-files.mjs');
  const folder = scratch(t, { 'x/a.test.js': '', 'y/fixture.js': '', 'node_modules/b.test.js': '' });
  t.deepEqual(findTestFiles([folder, path.join(folder, 'x')]), [path.join(folder, 'x', 'a.test.js')]);
  t.throws(() => findTestFiles([path.join(folder, 'y')]), /There is no \*\.test\.js file under/);
  t.throws(() => findTestFiles([path.join(folder, 'z')]), /There is no file or folder/);
});

test('The long files start first, and the others keep their order', async (t) => {
  const { longestFirst } = await import('../../scripts/test/find-files.mjs');
  const named = (...names) => names.map((name) => path.join(__dirname, '..', `${name}.test.js`));
  t.deepEqual(
    longestFirst(named('tools/b', 'package/layers', 'chain/a', 'page/act/shown', 'package/git')),
    named('package/git', 'page/act/shown', 'package/layers', 'tools/b', 'chain/a'),
  );
});

test('A file runs on the Node that is given for it, and its line names the version', async (t) => {
  const { runFiles } = await import('../../scripts/test/run-files.mjs');
  const folder = scratch(t, { 'a.test.js': tapeFile(passing), node: '#!/bin/sh\nexit 7\n' });
  const node = { version: '1.2.3', path: path.join(folder, 'node') };
  fs.chmodSync(node.path, 0o755);
  const lines = [];
  await runFiles([{ file: path.join(folder, 'a.test.js'), node }], { print: (line) => lines.push(line) });
  t.match(lines[0], /^FAIL .*a\.test\.js on Node 1\.2\.3 \(0 ok, exit code 7/);
});

test('Each file that is repeated on every Node exists', async (t) => {
  const { ON_EVERY_NODE } = await import('../../scripts/test/find-files.mjs');
  t.deepEqual(
    ON_EVERY_NODE.filter((file) => !fs.existsSync(file)),
    [],
  );
});
