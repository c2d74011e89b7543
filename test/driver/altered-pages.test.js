const { callback } = require('penning');
const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

const STRICT = "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'";
const script = (source) => ({ body: `<script>${source}</script>` });

const PAGES = {
  'has a strict CSP with Trusted Types': { csp: STRICT },
  'replaces Promise': script('Promise = function () { throw new Error("not a Promise") }'),
  'replaces JSON': script('JSON = { stringify: () => "junk", parse: () => "junk" }'),
  "replaces JSON's methods": script('JSON.stringify = JSON.parse = () => "junk"'),
  'defines Array.prototype.toJSON': script('Array.prototype.toJSON = () => "junk"'),
  'fakes its timers': script(`
    setTimeout = setInterval = requestAnimationFrame = queueMicrotask = () => 0;
    clearTimeout = clearInterval = () => {};
    performance.now = Date.now = () => 0;
    Date = class extends Date {};`),
};

withPlainApp((test) => {
  for (const [name, query] of Object.entries(PAGES)) {
    test(`chains work in a page that ${name}`, async (t, { open, near }) => {
      const page = await open(near('Altered', query));
      const { window } = page;
      const value = { list: [1, [2, 'é"\n']], when: new Date(5), set: new Set([undefined]) };
      t.deepEqual(await window.Object(value), value);
      t.deepEqual(await window.Array.of(1, 2, 3).filter((n) => n > 1), [2, 3]);
      t.deepEqual(await window.api.add(1, 2)._wait(5)._collect('sum'), { sum: 3 });
      t.equal(await page.evaluate(async (n) => (await n) + 1, 1), 2);
      t.equal(await page.evaluate('document.title'), 'Altered');
      t.equal(await page.evaluate('const two = 2; two + 1'), 3);
      t.deepEqual(
        await page.evaluate(
          (ask) => ask([4]),
          callback((list) => [...list, 5]),
        ),
        [4, 5],
      );

      const ready = window.state._until('ready')._get();
      await window.state._set('ready');
      t.equal(await ready, 'ready');
      const late = await rejection(window.state._until('never', { timeout: 30 }));
      t.match(late.message, /^timeout: .*Last value: .ready./);
      t.match((await rejection(window.document.titel.length)).message, /^undefined_property: [^]*mean title/);
    });
  }

  test('the CSP still binds the page', async (t, { open, near }) => {
    const page = await open(near('Strict', { csp: STRICT }));
    const error = await rejection(page.window.document.body.innerHTML._set('<b>bold</b>'));
    t.match(error.message, /^eval_error: .*TrustedHTML/);
  });
});
