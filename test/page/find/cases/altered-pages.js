const { rejection } = require('../../../support/rejection');

const PAGES = {
  'has a strict CSP with Trusted Types': {
    csp: "default-src 'none'; require-trusted-types-for 'script'; trusted-types 'none'",
  },
  'fakes its timers': {
    script: `setTimeout = setInterval = requestAnimationFrame = queueMicrotask = () => 0;
      performance.now = Date.now = () => 0;`,
  },
  'replaces built-ins as Prototype.js does': {
    script: `Array.from = (list) => { const all = []; for (let i = 0; i < (list.length || 0); i++) all[i] = list[i]; return all };
      Array.prototype.entries = function () { return this.slice() };
      Array.prototype.toJSON = () => 'junk';
      Object.values = (object) => { const all = []; for (const key in object) all.push(object[key]); return all };
      Element = Object.assign(function () {}, { prototype: Element.prototype });`,
  },
  'has globals named like DOM classes': {
    script: 'function Text() {} function Node() {} function Range() {}',
  },
};

module.exports = (test) => {
  for (const [name, { csp = '', script = '' }] of Object.entries(PAGES)) {
    test(`locators work in a page that ${name}`, async (t, { page, show }) => {
      await show(
        `<script>${script}</script><label>Size <select class=size><option>Big</select></label><button>Go</button>`,
        { csp },
      );
      t.equal(await page.getByLabel('Size').inputValue(), 'Big');
      t.equal(await page.locator('//button').evaluate((element) => element.textContent), 'Go');
      t.equal(await page.locator('label:has(> .size) + :not(p)').count(), 1);
      t.match(await page.snapshot(), /combobox "Size" \[ref=e\d+\]: Big\n/);
      const done = page.getByRole('button', { name: 'Done' }).innerText();
      await page.locator('button').element.textContent._set('Done');
      t.equal(await done, 'Done');
      t.equal(await page.waitForFunction(() => (globalThis.n = (globalThis.n ?? 0) + 1) > 2), true);
      t.match(
        (await rejection(page.locator('.sise').waitFor({ timeout: 50 }))).message,
        /1\. \.size: <select/,
      );
    });
  }
};
