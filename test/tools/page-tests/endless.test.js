const { testPages } = require('./site');

const stuck = (who) => new RegExp(`^${who}: It did not respond for \\d+ ms, .* an endless loop`);

testPages(
  {
    'an endless loop fails its test, and the rest are not run': {
      script: '_tests.S = { a() {}, b() { for (;;); }, c() {} };',
      fails: stuck('b'),
      check: (t, { tests }) => t.equal(tests.map(({ status }) => status).join(), 'passed,failed,skipped'),
    },
    'so does an endless chain of promises': {
      script: '_tests.S = { async a() { for (;;) await 0; } };',
      fails: stuck('a'),
    },
    'an endless loop while the page loads fails it': { script: 'for (;;);', fails: stuck('\\(loading\\)') },
    '--timeout limits a test that waits, and one that is busy': {
      script: `_tests.S = { a: () => new Promise(() => {}), b() { for (const end = Date.now() + 600; Date.now() < end; ); } };`,
      fails: /^a: It did not finish in 500 ms\. --timeout gives it longer\nb: It did not finish in 500 ms/,
    },
    'a page after those runs as usual': { script: '_tests.S = { a() {} };' },
  },
  ['--timeout', '500'],
);
