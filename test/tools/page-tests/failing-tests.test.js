const { testPages } = require('./site');

const suite = (members, fails, check) => ({ script: `_tests.S = { ${members} };`, fails, check });
const statuses = (expected) => (t, result) =>
  t.deepEqual(
    result.tests.map(({ status }) => status),
    expected,
  );
const BOOM = /^a: AssertionError: boom$/;
const LATE = /^(a|\(after the last test\)): AssertionError: boom$/;
const boom = "() => assert.fail('boom')";

testPages({
  'an assertion in a timer fails its test, and the next one runs': suite(
    `a(done) { setTimeout(${boom}, 10); }, b() {}`,
    BOOM,
    statuses(['failed', 'passed']),
  ),
  'a timer that outlives its test fails that test, not the running one': suite(
    `a() { setTimeout(${boom}, 50); }, b(done) { setTimeout(done, 100); }`,
    BOOM,
  ),
  'a late timer of the last test fails it': suite(`a(done) { done(); setTimeout(${boom}, 400); }`, BOOM),
  'so does the end of a chain of timers': suite(
    `a() { const step = (n) => setTimeout(n ? () => step(n - 1) : ${boom}, 30); step(8); }`,
    BOOM,
  ),
  'so does an interval': suite(
    `a() { const id = setInterval(() => { clearInterval(id); assert.fail('boom'); }, 300); }`,
    BOOM,
  ),
  'so does the end of a chain of animation frames': suite(
    `a() { const step = (n) => requestAnimationFrame(n ? () => step(n - 1) : ${boom}); step(10); }`,
    BOOM,
  ),
  'an assertion in an event listener fails the test': suite(
    `a() { document.body.onclick = ${boom}; document.body.click(); }`,
    BOOM,
  ),
  'so does one in a listener that runs after the last test': suite(
    `a() { onmessage = ${boom}; postMessage(1, '*'); }`,
    LATE,
  ),
  'a promise chain that nobody returns fails the run': suite(
    `a(done) { Promise.resolve().then(${boom}); done(); }, b() {}, c() { new Promise((go) => setTimeout(go, 200)).then(${boom}); }`,
    /^a: AssertionError: boom\n.*: AssertionError: boom$/,
  ),
  "so does a rejection by one of the browser's functions": suite(
    `a(done) { fetch('missing.json'); }`,
    /^a: TypeError: Failed to fetch$/,
  ),
  'a rejected test fails, with or without a reason, and even after done': suite(
    `async a(done) { done(); await 0; assert.fail('boom'); }, b: () => Promise.reject(), c() { throw null; }`,
    /^a: AssertionError: boom\nb: It threw undefined\nc: It threw null$/,
  ),
  'done with an error fails, and with another value says how to avoid that': suite(
    `a(done) { done(new Error('no')); }, b(done) { done('text'); }, c(done) { Promise.resolve(7).then(done); }`,
    /^a: Error: no\nb: text\nc: done was given 7, which counts as an error\. .* \(\) => done\(\)/,
  ),
  'done called twice fails, however late': suite(
    'a(done) { done(); done(); }, b(done) { done(); setTimeout(done, 200); }',
    /^a: Error: done was called twice\nb: Error: done was called twice$/,
  ),
  'a test that never calls done times out after 2,000 ms, at its own line': suite(
    '\n\na(done) {}, b() {}',
    /^a: It did not finish in 2000 ms\. Did it call done\? --timeout gives it longer$/,
    (t, { tests }) => t.equal(tests[0].problems[0].location.line, 3),
  ),
  'a failing _before fails the test without running it, and _after still runs': suite(
    `_before: ${boom}, a() { throw 'ran'; }, _after(done) { done('after'); }`,
    /^a: _before: AssertionError: boom\na: _after: after$/,
  ),
  'a failing _beforeSuite skips the tests, and _afterSuite still runs': suite(
    `_beforeSuite: ${boom}, a() {}, _afterSuite: () => Promise.reject('after')`,
    /^\(_beforeSuite\): AssertionError: boom\n\(_afterSuite\): after$/,
    statuses(['skipped', 'failed', 'failed']),
  ),
  'a hook must be a function': suite('_before: 1, a() {}', /^a: _before: _before must be a function$/),
  "the page's own error handlers hide nothing": suite(
    `a() { onerror = () => true; addEventListener('error', (e) => e.stopImmediatePropagation(), true); setTimeout(${boom}); }`,
    BOOM,
  ),
  'neither does document.write': suite(
    `a() { document.write('<p>new'); document.close(); setTimeout(${boom}, 20); }`,
    BOOM,
  ),
  'neither does a load event that a test fires': suite(
    `a() { if (!window.again) assert.fail('boom'); }, b() { if (window.again) return; window.again = 1; dispatchEvent(new Event('load')); }`,
    BOOM,
  ),
  'neither does a class of the page that is named like a built-in': {
    script: `class ErrorEvent {}; _tests.S = { a() { setTimeout(${boom}); } };`,
    fails: BOOM,
  },
  'neither does a stack with an address that is no path': suite(
    `a() { throw Object.assign(new Error('odd'), { stack: '\\n    at file:///100%.js:1:1' }); }`,
    /^a: Error: odd$/,
  ),
  "a worker's uncaught error fails the test": suite(
    `a(done) { new Worker(URL.createObjectURL(new Blob(['throw new Error("in worker")']))); }`,
    /^a: .*in worker$/,
  ),
});
