const { callback } = require('penning');
const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

const GLOBALS =
  `AbortController Array ArrayBuffer BigInt Boolean CustomEvent Date Element Error Event EventTarget
  Function HTMLFormElement JSON Map Math MutationObserver Node Number Object Promise Reflect RegExp Set String Symbol
  TypeError URL Uint8Array WeakMap WeakRef addEventListener clearTimeout dispatchEvent getComputedStyle globalThis
  isNaN performance requestAnimationFrame scheduler setTimeout`.split(/\s+/);

const FORM = `<input aria-label="Name"><button onclick="this.textContent = 'Saved'">Save</button>`;
const DECLARATIONS = {
  var: (name) => `var ${name} = 'mine';`,
  function: (name) => `function ${name}() { throw 'mine' }`,
  class: (name) => `class ${name} {}`,
};

withPlainApp((test) => {
  for (const [kind, declare] of Object.entries(DECLARATIONS)) {
    test(`a page may declare any built-in's name as a ${kind}`, async (t, { open, near }) => {
      const script = `var same = (value) => value, state; ${GLOBALS.map(declare).join('')}`;
      const page = await open(near('Own', { body: `<script>${script}</script>${FORM}` }));
      const { window } = page;
      const value = [
        new Map([[1, new Set([2n])]]),
        new Date(5),
        /a/g,
        new Uint8Array([1]),
        new URL('a:b'),
        NaN,
      ];
      t.deepEqual(await window.same(value), value);
      t.equal((await window.same(new TypeError('wrong'))).name, 'TypeError');
      t.equal(
        await window.same._wait(5)._run(
          (_, ask) => ask(1),
          callback((n) => n + 1),
        ),
        2,
      );
      const ready = window.state._until('ready')._get();
      await window.state._set('ready');
      t.equal(await ready, 'ready');
      t.match((await rejection(window.document.titel.length)).message, /mean title/);

      await page.getByLabel('Name').fill('Ada');
      await page.getByRole('button').click();
      t.equal(await page.getByRole('button').element.textContent._until('Saved'), 'Saved');
      t.equal(await page.getByLabel('Name').evaluate((input) => input.value), 'Ada');
    });
  }

  test("locators neither use nor trip the page's changes to the DOM's prototypes", async (t, {
    open,
    near,
  }) => {
    const script = `var calls = 0;
      for (const name of ['getBoundingClientRect', 'getClientRects', 'querySelectorAll', 'matches', 'checkVisibility'])
        Element.prototype[name] = Document.prototype[name] = () => { calls++; throw new Error('mine') };`;
    const page = await open(near('Patched', { body: `<script>${script}</script>${FORM}` }));
    await page.getByRole('button').click();
    t.deepEqual(await page.locator('button').evaluateAll((all) => all.map((each) => each.textContent)), [
      'Saved',
    ]);
    t.equal(await page.window.calls, 0);
  });

  test("an element reaches the test's code with the page's own properties", async (t, { open, near }) => {
    const script = `const root = host.attachShadow({ mode: 'open' }); root.innerHTML = '<i></i><i></i>';
      root.querySelectorAll('i').forEach((each, index) => (each.model = index))`;
    const page = await open(near('Shadow', { body: `<p id=host></p><script>${script}</script>` }));
    t.equal(await page.locator('i').last().element.model, 1);
    t.deepEqual(await page.locator('i').evaluateAll((all) => all.map(({ model }) => model)), [0, 1]);
    const many = await rejection(page.locator('i').evaluate(() => 0, undefined, { timeout: 50 }));
    t.match(many.message, /^element_ambiguous: 2 elements match/);
    t.match(
      (await rejection(page.locator('i[').evaluate(() => 0))).message,
      /^invalid_argument: .*not a valid CSS/,
    );
  });

  test('both worlds work after document.open(), and in a frame with scripts off', async (t, {
    open,
    near,
  }) => {
    const page = await open(near('Rewritten'));
    await page.evaluate(() => {
      document.write('<iframe sandbox="allow-same-origin" srcdoc="<b>Mail</b>"></iframe>');
      document.close();
    });
    t.equal(await page.locator('iframe').element._wait(1).localName, 'iframe');
    t.equal(
      await page
        .frameLocator('iframe')
        .locator('b')
        .evaluate((bold) => bold.textContent),
      'Mail',
    );
  });

  test('calls of one tick keep their order across the two worlds', async (t, { open, near }) => {
    const page = await open(near('Order'));
    const add = () => page.evaluate(() => void document.body.append(document.createElement('hr')));
    const count = () => page.locator('hr').count();
    t.deepEqual(await Promise.all([count(), add(), count(), add(), count()]), [
      0,
      undefined,
      1,
      undefined,
      2,
    ]);
  });
});
