const fs = require('node:fs');
const { buildSync } = require('esbuild');
const { testPages } = require('./site');

const suite = (members, rest) => ({ script: `_tests.S = { ${members} };`, ...rest });
const names = (expected) => (t, result) => t.equal(result.tests.map(({ name }) => name).join(), expected);
const jquery = { 'js/jquery.min.js': fs.readFileSync(require.resolve('jquery/dist/jquery.min.js')) };
const JQUERY = '<p id="note"></p><script src="js/jquery.min.js"></script>';
const WORKAROUND = `<script>if (window.require) window.$ = window.jQuery = require('./js/jquery.min');</script>`;
const ready = `$(() => $('#note').text(localStorage.note ?? 'none'));
  _tests.S = { a(done) { assert.equal($('#note').text(), 'none'); localStorage.note = 'kept'; done(); } };`;
const fakeTimers = buildSync({
  entryPoints: [require.resolve('@sinonjs/fake-timers')],
  bundle: true,
  write: false,
  globalName: 'FakeTimers',
  external: ['util', 'timers', 'timers/promises'],
}).outputFiles[0].text;

testPages(
  {
    'jQuery needs no workaround, and is ready before the tests': {
      script: ready,
      before: JQUERY,
      files: jquery,
    },
    "the old workaround does no harm, and no page sees another's storage": {
      script: ready,
      before: WORKAROUND + JQUERY,
    },
    'hooks run in order around each test, and share the suite as this': {
      script: `const log = (word) => function (done) { setTimeout(() => { console.log(word + (this.n ??= 1)); done(); }); };
        _tests['A suite'] = { _afterSuite: log('end'), _after: log('after'), a: log('a'), 'b c': log('b'),
          _before: log('before'), _beforeSuite: log('start'), _private: log('never') };
        _tests._hidden = { a: log('never') };
        _tests.Next = { n: 2, d: log('d') };`,
      check: (t, { output }) =>
        t.equal(output.replaceAll('\n', ' '), 'start1 before1 a1 after1 before1 b1 after1 end1 d2 '),
    },
    'a test may be plain, return a promise, or call done with nothing wrong': suite(
      'a() { expect([1]).to.eql([1]); }, async b() { await 0; }, c(done) { done(null); }',
    ),
    'a suite may be an instance, hold data, and be extended': {
      script: `_tests.S = new (class { data = { n: 1 }; _before() { this.fn = () => {}; } a() {} })();
        _tests.T = { b() {} }; _tests.T = { ..._tests.T, c() {} };`,
      check: names('a,b,c'),
    },
    'the page has no Node': suite(
      "a() { for (const name of ['require', 'process', 'module']) assert.notProperty(window, name); }",
    ),
    'a strict policy does not stop the harness': suite("a() { assert.throws(() => eval('1')); }", {
      before: `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'; require-trusted-types-for 'script'">`,
    }),
    'modules add tests, also after a top-level await': {
      after: '<script type="module" src="module.js"></script>',
      files: {
        'one.js': 'export default 1;',
        'module.js': `import one from './one.js'; window.runs = (window.runs ?? 0) + 1;
          await new Promise((go) => setTimeout(go, 200)); _tests.M = { a() { assert.equal(runs, one); } };`,
      },
    },
    'fake timers that stay installed stop nothing': suite(
      `a(done) { const clock = FakeTimers.install(); setTimeout(done, 1e6); clock.tick(1e6); },
       b() { setTimeout(() => assert.fail()); }`,
      { before: '<script src="fake.js"></script>', files: { 'fake.js': fakeTimers } },
    ),
    'timers keep their arguments, and a cancelled one never fires': suite(
      `a(done) { clearInterval(setTimeout(assert.fail)); cancelAnimationFrame(requestAnimationFrame(assert.fail));
         setTimeout((n) => requestAnimationFrame((time) => done(n !== 7 || !(time > 0))), 0, 7); }`,
    ),
    'a page that polls and draws for ever still ends': suite(
      'a() { (function poll() { setTimeout(poll, 20); })(); (function draw() { requestAnimationFrame(draw); })(); }',
    ),
    'an iframe may navigate, also to a missing page': suite(
      `async a() { const frame = document.querySelector('iframe');
         for (const to of ['inner.html?2', 'gone.html']) await new Promise((go) => { frame.onload = go; frame.src = to; }); }`,
      { before: '<iframe src="inner.html"></iframe>', files: { 'inner.html': '<p>Inner' } },
    ),
    'the hash and the history may change': suite(
      "a(done) { location.hash = 'a'; history.pushState(1, '', '#b'); onpopstate = () => done(); history.back(); }",
    ),
    'a missing picture or style, a logged error and a handled rejection are no failures': suite(
      "async a() { console.error('noise'); const p = Promise.reject(1); await 0; await p.catch(() => {}); }",
      { before: '<img src="gone.png"><link rel="stylesheet" href="gone.css">' },
    ),
    'a test may handle a missing script': suite(
      "a(done) { document.head.append(Object.assign(document.createElement('script'), { src: 'gone.js', onerror: () => done() })); }",
    ),
    'alert and confirm do not block': suite("a() { alert('hi'); assert.isBoolean(confirm('sure?')); }"),
    'a download is no navigation': suite(
      "a() { Object.assign(document.createElement('a'), { href: URL.createObjectURL(new Blob(['x'])), download: 'x.txt' }).click(); }",
    ),
    'neither is a link to mail, to a script or to nowhere': suite(
      `a(done) { for (const href of ['#', 'javascript:void 0', 'mailto:a@example.test'])
         Object.assign(document.createElement('a'), { href }).click(); setTimeout(done, 300); }`,
    ),
    'a popup may open and close': suite("a() { open('').close(); open('inner.html'); }"),
    'a page that asks before unloading still ends': suite("a() { onbeforeunload = () => 'stay'; }"),
  },

  ['--timeout', '10000'],
);
