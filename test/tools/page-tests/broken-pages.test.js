const { testPages } = require('./site');

const script = '_tests.S = { a() {} };';
const suite = (members, fails) => ({ script: `_tests.S = { ${members} };`, fails });
const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;

testPages({
  'a script that is missing fails the run, even before the harness': {
    script,
    before: '<script src="gone.js"></script>',
    fails: /^\(loading\): The script gone\.js could not be loaded$/,
  },
  'a script that does not parse fails it, at its line': {
    script,
    after: '<script src="bad.js"></script>',
    files: { 'bad.js': '\n\nconst = 1;' },
    fails: /^\(loading\): SyntaxError: Unexpected token '='$/,
    check: (t, { tests }) => t.deepEqual(tests[0].problems[0].location, { file: 'bad.js', line: 3 }),
  },
  'a module with a missing import fails it': {
    script,
    after: '<script type="module" src="imports.js"></script>',
    files: { 'imports.js': 'import "./gone.js";' },
    fails: /^\(loading\): The script imports\.js, or one that it imports, could not be loaded$/,
  },
  'a module that throws after an await fails it': {
    script,
    after: '<script type="module" src="throws.js"></script>',
    files: { 'throws.js': 'await new Promise((go) => setTimeout(go, 100)); throw new Error("late");' },
    fails: /^\(loading\): Error: late$/,
  },
  "an inline script that the page's policy blocks fails it": {
    script,
    before: policy,
    after: '<script>_tests.Blocked = { a() { assert.fail(); } };</script>',
    fails: /^\(loading\): The page's Content-Security-Policy blocked an inline script/,
  },
  'a timer that the page sets while it loads is waited for': {
    script: `${script} setTimeout(() => { throw new Error('late'); }, 500);`,
    fails: /: Error: late$/,
  },
  'a page with no tests fails': { script: '_tests.S = {};', fails: /^\(loading\): The page has no tests/ },
  'a page with no harness says which line to add': {
    files: { 'p7.html': '<p>Hello' },
    fails: /^\(loading\): The page did not load the harness\. Add <script src="node_modules/,
  },
  'a test that is not on a suite fails': {
    script: `${script} _tests.alone = () => {};`,
    fails: /^\(loading\): _tests\["alone"\] is not a suite/,
  },
  'what looks like a test and would never run fails': suite(
    'a() {}, Inner: { b() {} }, *c() {}, d: undefined, e: (async () => {})()',
    /"Inner"\] holds functions, and suites do not nest.*\n.*is a generator.*\n.*is undefined.*\n.*is a promise/,
  ),
  'a suite that replaces another fails': {
    script: `${script} _tests.S = {}; _tests.S.b = () => {};`,
    fails: /^\(loading\): _tests\["S"\] was replaced, and its test a is lost/,
  },
  'a suite that comes too late to run fails': suite(
    'a() { setTimeout(() => { _tests.Late = { b() {} }; }, 100); }',
    /Late b was added after the tests began, and did not run/,
  ),
  'a page that navigates away fails': suite(
    "a(done) { location.href = 'p0.html'; }, b() {}",
    /^a: The page navigated away, to file:.*p0\.html$/,
  ),
  'so does a form that the last test submits': {
    ...suite('a() { document.forms[0].submit(); }', /: The page navigated away, to .*gone\.html/),
    before: '<form action="gone.html"></form>',
  },
  'so does a reload in the last test': suite('a() { location.reload(); }', /: The page reloaded$/),
  'so does a redirect while it loads': {
    script: `${script} location.replace('p0.html');`,
    fails: /: The page navigated away/,
  },
  'a test that closes the window fails': suite('a(done) { close(); }', /^a: The window was closed$/),
  'so does a last test that closes it and ends': suite('a() { close(); }', /: The window was closed/),
});
