const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const test = require('tape');
const { installedProject } = require('../support/packed');

const project = installedProject({ link: ['tape', 'mocha', 'jest', '@jest/globals', 'vitest'] });
fs.cpSync(path.join(__dirname, '..', '..', 'examples', 'notes'), project, { recursive: true });
fs.cpSync(path.join(__dirname, 'frameworks'), path.join(project, 'checks'), { recursive: true });
fs.cpSync(path.join(__dirname, 'failing'), path.join(project, 'failing'), { recursive: true });

const FRAMEWORKS = [
  {
    name: 'tape',
    command: ['node_modules/tape/bin/tape'],
    file: 'tape.js',
    passed: /# pass {2}2\n\n# ok/,
    failed: /# pass {2}1\n# fail {2}1\n/,
    diff: /expected: .*\s*\{ fruit: 'plum', count: 2 \}\s+actual: .*\s*\{ fruit: 'pear', count: 2 \}/,
  },
  {
    name: 'node:test',
    command: ['--test', '--test-reporter=tap'],
    file: 'node.js',
    passed: /# pass 1\n# fail 0\n/,
    failed: /# pass 1\n# fail 1\n/,
    diff: /\+ +fruit: 'pear'\s+- +fruit: 'plum'/,
  },
  {
    name: 'Mocha',
    command: ['node_modules/mocha/bin/mocha.js'],
    options: ['--timeout=30000'],
    file: 'mocha.js',
    passed: /\b1 passing/,
    failed: /\b1 passing .*\s+1 failing/,
    diff: /- +"fruit": "pear"\s+\+ +"fruit": "plum"/,
  },
  {
    name: 'Jest',
    command: ['node_modules/jest/bin/jest.js', '--cacheDirectory=node_modules/.cache', '--no-watchman'],
    options: ['--testTimeout=15000'],
    file: 'jest.js',
    passed: /Tests: +1 passed, 1 total/,
    failed: /Tests: +1 failed, 5 passed, 6 total/,
    diff: /- +"fruit": "plum",\s+\+ +"fruit": "pear"/,
  },
  {
    name: 'Vitest',
    command: ['node_modules/vitest/vitest.mjs', 'run'],
    options: ['--testTimeout=15000'],
    file: 'vitest.mjs',
    alsoShown: {
      'each failure shows once': /\[2\/2\]/,
      'a forgotten await fails': /a call was not awaited:\s+page.getByLabel.*\s+at .*vitest.test.mjs:\d+/,
    },
    passed: /Tests +1 passed \(1\)/,
    failed: /Tests +1 failed \| 5 passed \(6\)/,
    diff: /- +"fruit": "plum",\s+\+ +"fruit": "pear"/,
  },
];

/** Runs a framework with no flag that forces it to exit. A runner that hangs is killed, and has no status. */
function run(t, args, status, patterns) {
  const result = spawnSync(process.execPath, args, {
    cwd: project,
    encoding: 'utf8',
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  const output = stripVTControlCharacters(result.stdout + result.stderr);
  // As an operand, the output shows only on failure, and its own TAP lines stay out of ours.
  t.equal(result.status, status, `the runner exits by itself, with status ${status}`);
  t.doesNotMatch(
    output,
    /Exceeded timeout|Timeout of|Test timed out|did not exit|prevents .* from exiting|Unhandled|never sent/,
    'nothing is left over',
  );
  for (const [what, pattern] of Object.entries(patterns)) t.match(output, pattern, what);
}

for (const { name, command, options = [], file, passed, failed, diff, alsoShown } of FRAMEWORKS) {
  const testFile = file.replace('.', '.test.');

  test(`The notes example passes under ${name}`, (t) => {
    run(t, [...command, `test/${testFile}`], 0, { 'its test ran': passed });
    t.end();
  });

  test(`With ${name}'s default settings, a test under the fixture fails with its own message and a report`, (t) => {
    fs.renameSync(path.join(project, 'failing', file), path.join(project, 'failing', testFile));
    run(t, [...command, `failing/${testFile}`], 1, {
      'the message names the report': /Never there[^]*Report: .*test-results.*it-fails-\w{6}.index\.html/,
      ...alsoShown,
    });
    t.end();
  });

  test(`Under ${name}, chains work with the matchers and a wrong value prints a diff`, (t) => {
    // Only here does it get a test's name: in the checkout, our own runner would take it for one of ours.
    fs.renameSync(path.join(project, 'checks', file), path.join(project, 'checks', testFile));
    run(t, [...command, ...options, `checks/${testFile}`], 1, {
      'one test fails': failed,
      'the diff shows both values': diff,
    });
    t.end();
  });
}
