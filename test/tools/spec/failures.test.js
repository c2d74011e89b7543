const { NODE, prints, testSpecs } = require('./specs');

const hooked = (hooks) =>
  `steps({ ...definitions, ${hooks} }).scenario('it', Given.value(1), When.does(() => console.log('ran')));`;
const statuses = (items) => items.map(({ status }) => status);

testSpecs({
  'a failed step skips the rest, and the next scenario runs': {
    spec: `scenario('it', Given.value(1), Then.holds((n) => assert.equal(n, 2)), When.does(() => {}));
      scenario('next', Given.value(1));`,
    fails: /^it: Then holds\(\[function\]\): AssertionError/,
    check(t, { tests }) {
      t.deepEqual(statuses(tests), ['failed', 'passed']);
      t.deepEqual(statuses(tests[0].steps), ['passed', 'failed', 'skipped']);
    },
  },
  'a Then or a check that gives false fails': {
    spec: "scenario('then', Given.value(1), Then.holds(async () => false)); only(() => false);",
    fails: /^then: .*The step returned false\nit: .*The step returned false$/,
  },
  'throwing nothing fails': { spec: 'only(() => Promise.reject());', fails: /It threw undefined/ },
  'an assertion in a timer fails the scenario that set it': {
    spec: "only(() => void setTimeout(() => assert.fail('late'), 200)); scenario('next', Given.value(1));",
    fails: /^it: Check: AssertionError: late$/,
  },
  "an assertion behind one of Node's own timers fails": {
    spec: "import { setTimeout as wait } from 'node:timers/promises'; only(() => void wait(400).then(() => assert.fail('late')));",
    runtimes: NODE,
    fails: /AssertionError: late/,
  },
  'an unhandled rejection fails': {
    spec: "only(() => void Promise.reject(new Error('lost')));",
    fails: /^it: Check: Error: lost$/,
  },
  'a step that a check does not await fails that check': {
    spec: "only((s) => void Then.holds(() => later(100).then(() => false))(s)); scenario('next', Given.value(1));",
    fails: /^it: Check: Error: The step returned false$/,
  },
  'a step that a check makes but does not call fails': {
    spec: 'only(async () => { await Then.holds(1); });',
    fails:
      /^it: Check: Error: Then holds\(1\) was made but never run. Write await Then.holds\(…\)\(subject\)$/,
  },
  'a failing beforeAll skips its scenarios, and afterAll runs': {
    spec: hooked("beforeAll: () => assert.fail('no'), afterAll: () => console.log('after')"),
    fails: /^\(beforeAll\): AssertionError: no$/,
    check: prints('after'),
  },
  'a failing beforeEach skips the steps, and afterEach runs': {
    spec: hooked("beforeEach: () => assert.fail('no'), afterEach: (s) => console.log(String(s))"),
    fails: /^it: beforeEach: AssertionError: no$/,
    check: prints('undefined'),
  },
  'a failing afterEach and afterAll both count': {
    spec: hooked("afterEach: async () => assert.fail('each'), afterAll: async () => assert.fail('all')"),
    fails: /^it: afterEach: AssertionError: each\n\(afterAll\): AssertionError: all$/,
  },
  'process.exit(0) fails': {
    spec: 'only(() => process.exit(0));',
    runtimes: NODE,
    fails: /^it: Check: The spec's (process|thread) exited with code 0 before its end$/,
  },
  'an exit code that the spec sets fails': {
    spec: 'only(() => { process.exitCode = 3; });',
    runtimes: NODE,
    fails: /The spec left process.exitCode at 3/,
  },
  'an assertion in an exit listener fails': {
    spec: "only(() => void process.on('exit', () => assert.fail('at exit')));",
    runtimes: NODE,
    fails: /at exit/,
  },
  'a navigation fails': {
    spec: "only(() => { location.href = 'about:blank'; });",
    runtimes: ['web'],
    fails: /The page navigated away, to about:blank/,
  },
  'a scenario declared after loading fails': {
    spec: "only(() => scenario('inner', Given.value(1)));",
    fails: /"inner" was declared after its file had loaded/,
  },
  'a stack leads through an imported file to the line of the scenario': {
    spec: "import { refuse } from './mý lib/rules';\nconst step = Then.holds(() => refuse());\n\nscenario('it', Given.value(1), step);",
    files: {
      'spécs (all)/mý lib/rules.ts': "type A = 1;\n\nexport function refuse() {\n  throw new Error('no');\n}",
    },
    fails: /Error: no/,
    check(t, { file, tests: [{ problems }] }) {
      const rules = 'spécs (all)/mý lib/rules.ts';
      const places = problems[0].stack.match(/spécs.*?:\d+/g);
      t.deepEqual(problems[0].location, { file: rules, line: 4 });
      t.deepEqual(places, [`${rules}:4`, `${file}:3`, `${file}:1`, `${file}:5`]);
    },
  },
});
