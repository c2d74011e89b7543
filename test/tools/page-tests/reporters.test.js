const test = require('tape');
const { Parser } = require('tap-parser');
const { connect } = require('penning');
const { newProject } = require('../cli/penning');
const { startChromium } = require('../../support/chromium');
const { pageFiles, writeFiles } = require('./site');

const NAMES = ['a # SKIP no', 'b\nok 9 - fake', '<c> & "d"\t]]>', 'e \\ é 😀', 'f {', 'g\u2028h\u0000'];
const MESSAGE = 'one\n...\nBail out!\u2028<&> \u0085 \ud800';
const { folder, run } = newProject();
writeFiles(folder, {
  ...pageFiles('odd', {
    script: `_tests.S = {};
      for (const name of ${JSON.stringify(NAMES)}) _tests.S[name] = () => {};
      _tests.S['bad # TODO'] = () => { console.log('not ok 1\\n</system-out>'); throw ${JSON.stringify(MESSAGE)}; };
      _tests.T = { _beforeSuite(done) { done('no'); }, never() {} };`,
  }),
  ...pageFiles('cart', {
    script: `_tests.Cart = {
      adds() {},
      totals() {
        expect({ count: 2, price: 5 }).to.eql({ count: 2, price: 6 });
      },
    };`,
  }),
});

test('spec shows a diff, and the file and line', async (t) => {
  const { status, stdout, stderr } = await run(['test', 'cart']);
  const expected = `cart.html
  Cart
    ✔ adds
    ✖ totals

1 passing
1 failing

1) cart.html: Cart totals

   AssertionError: expected { count: 2, price: 5 } to deeply equal { count: 2, price: 6 }

   - expected
   + actual

     {
       "count": 2,
   -   "price": 6,
   +   "price": 5,
     }

   at Object.totals (cart.js:4:43)
`;
  t.equal(stdout.replace(/ \(\d+ms\)/g, ''), expected);
  t.deepEqual([status, stderr], [1, 'tests_failed: 1 of 2 failed\n']);
});

test('a TAP parser reads the TAP of two pages, whatever the names and messages hold', async (t) => {
  const { status, stdout } = await run(['test', 'odd', 'cart', '--reporter', 'tap']);
  const events = Parser.parse(stdout, { strict: true });
  const all = (kind) => events.filter(([type]) => type === kind).map(([, value]) => value);
  const [{ count, fail, skip, todo, bailout, plan }] = all('complete');
  t.deepEqual([status, count, plan.end, fail, skip, todo, bailout], [1, 11, 11, 3, 1, 0, false]);
  t.deepEqual(all('extra'), []);
  const points = all('assert');
  t.deepEqual(
    points.slice(0, 4).map(({ name }) => name),
    NAMES.slice(0, 4).map((name) => `S ${name.replace('\n', ' ')}`),
  );
  t.equal(points[6].diag.message, MESSAGE);
  t.equal(points[10].diag.at, 'cart.js:4');
});

test('an XML parser reads the JUnit report of the same pages', async (t) => {
  const { status, stdout } = await run(['test', 'odd', 'cart', '--reporter', 'junit']);
  const browser = await startChromium();
  t.teardown(browser.stop);
  const app = await connect({ devtools: browser.port });
  const read = await app.page.evaluate((text) => {
    const xml = new DOMParser().parseFromString(text, 'text/xml');
    const all = (tag) =>
      [...xml.querySelectorAll(tag)].map(({ attributes }) =>
        Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
      );
    return { errors: all('parsererror'), totals: all('testsuites')[0], cases: all('testcase') };
  }, stdout);
  await app.close();
  t.deepEqual(read.errors, []);
  t.deepEqual([status, read.totals.tests, read.totals.failures, read.totals.skipped], [1, '11', '3', '1']);
  t.deepEqual(
    read.cases.slice(0, 6).map(({ name }) => name),
    NAMES.map((name) => name.replace('\0', '\ufffd')),
  );
  t.deepEqual([read.cases[10].file, read.cases[10].line], ['cart.js', '4']);
});
