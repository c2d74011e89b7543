const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

const csp = "script-src 'none'";
// Each try counts, so that a wait has to repeat.
const COUNT = 'window.tries = (window.tries ?? 0) + 1';

withPlainApp((test) => {
  test('waitForFunction repeats statements where eval is forbidden', async (t, { open, near }) => {
    const page = await open(near('Strict', { csp }));
    const sources = [
      `${COUNT}; tries > 2 && tries`,
      `${COUNT}; const mark = ';'; tries > 2 && (mark + 'a;').length;`,
      `${COUNT}\nvar enough = tries > 2\nenough && tries`,
      `function count() { ${COUNT} } count(); tries > 2 && 1\n+ 2`,
      `if (true) { ${COUNT} } tries > 2 && tries // not; this`,
      `${COUNT}; // first\ntries > 2 && tries; // last`,
      `${COUNT}; if (tries > 2) return tries`,
    ];
    for (const source of sources) {
      await page.window.tries._set(0);
      t.equal(await page.waitForFunction(source).catch(String), 3, source);
    }
  });

  test('source that ends in a block needs eval, and the error says so', async (t, { open, near }) => {
    const source = `${COUNT}; if (tries > 2) { tries }`;
    t.equal(await (await open(near('Lax'))).waitForFunction(source), 3);
    const error = await rejection((await open(near('Strict', { csp }))).waitForFunction(source));
    t.match(error.message, /^eval_error: .*Content Security Policy forbids eval.*with return/);
  });
});
