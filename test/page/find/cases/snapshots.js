const { rejection } = require('../../../support/rejection');

/** The selector of the element with this name in a snapshot. */
const refIn = (snapshot, name) => `@${new RegExp(`"${name}" \\[ref=(e\\d+)`).exec(snapshot)[1]}`;
const lines = async (snapshot) => (await snapshot).replace(/ \[ref=e\d+\]/g, '').split('\n');

module.exports = (test) => {
  test('a snapshot is an indented tree, which its options trim', async (t, { page, show }) => {
    await show(`<h1>Shop</h1><ul><li>Tea <button disabled>Buy</button></ul><p hidden>no</p>
      <input type=password aria-label=Pin value=12><label><input type=checkbox checked>Gift</label>`);
    const [heading, button] = ['- heading "Shop" [level=1]', '- button "Buy" [disabled]'];
    const fields = ['- textbox "Pin": ••', '- checkbox "Gift" [checked]'];
    const tree = ['- list', '  - listitem', '    - text: Tea', `    ${button}`];
    t.deepEqual(await lines(page.snapshot()), [heading, ...tree, ...fields, '- text: Gift']);
    t.deepEqual(await lines(page.snapshot({ interactive: true })), [button, ...fields]);
    t.deepEqual(await lines(page.locator('ul').snapshot({ compact: true })), ['- text: Tea', button]);
    t.deepEqual(await lines(page.locator('ul').snapshot({ depth: 2 })), tree.slice(0, 2));
  });

  test('a snapshot follows slots, and keeps each element on one line', async (t, { page, show }) => {
    await show(`<x-a><template shadowrootmode=open><button>Go <slot></slot></button></template>on</x-a>
      <button>"a" &lt;b&gt;</button><textarea aria-label=Note>one\n- button "two"</textarea>`);
    t.deepEqual(await lines(page.snapshot()), [
      '- button "Go on"',
      '- button "\\"a\\" <b>"',
      '- textbox "Note": one - button "two"',
    ]);
  });

  test('a ref follows its element, and is never another one', async (t, { page, show }) => {
    await show('<button>A</button><button>B</button>');
    const first = await page.snapshot();
    const [a, b] = ['A', 'B'].map((name) => page.locator(refIn(first, name)));
    await page.evaluate('document.body.append(document.body.firstElementChild)');
    t.equal(await a.textContent(), 'A');
    t.equal(refIn(await page.snapshot(), 'A'), refIn(first, 'A'));
    await a.element.outerHTML._set('<button>A</button>');
    const stale = /^element_not_found: the ref @e\d+ is stale.*Take a new snapshot(?![^]*Waited)/;
    t.match((await rejection(a.textContent({ timeout: 2000 }))).message, stale);
    await page.reload();
    t.equal(await page.locator(refIn(await page.snapshot(), 'B')).textContent(), 'B');
    t.match((await rejection(b.textContent({ timeout: 2000 }))).message, stale);
    t.match((await rejection(b.click({ timeout: 2000 }))).message, stale);
  });
};

module.exports.refIn = refIn;
