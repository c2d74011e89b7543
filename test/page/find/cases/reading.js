const { rejection } = require('../../../support/rejection');

module.exports = (test) => {
  test('reads give text, values, attributes and boxes', async (t, { page, show }) => {
    await show(`<p title='"x"'> a <b hidden>b</b></p><label>Name <input value=é></label><li>1<li>2
      <div style="position:fixed;left:5px;top:6px;width:7px;height:8px"></div>`);
    const p = page.locator('p');
    t.deepEqual([await p.textContent(), await p.innerText()], [' a b', 'a']);
    t.deepEqual([await p.getAttribute('title'), await p.getAttribute('id')], ['"x"', null]);
    t.equal(await page.getByText('Name').inputValue(), 'é');
    t.deepEqual(await page.locator('li').allInnerTexts(), ['1', '2']);
    t.deepEqual(await page.locator('div').boundingBox(), { x: 5, y: 6, width: 7, height: 8 });
    t.equal(await page.locator('b').boundingBox(), null);
    t.deepEqual([await page.locator('i').count(), await page.locator('i').isVisible()], [0, false]);
    t.match((await rejection(p.inputValue())).message, /^invalid_argument: <p.* is not an input/);
    t.match((await rejection(p.isChecked())).message, /^invalid_argument: .*not a checkbox/);
  });

  test("fields named like a form's own members hide nothing", async (t, { page, show }) => {
    const names = 'id children matches parentElement shadowRoot firstChild labels';
    await show(`<form class=f>${names.replace(/\w+/g, '<input name=$&>')}<button>Go</button></form>`);
    for (const locator of [page.locator('form > button'), page.getByText('Go'), page.getByRole('button')]) {
      t.equal(await locator.count(), 1, String(locator));
    }
    t.equal(await page.getByLabel('none').count(), 0);
    t.match(await page.snapshot(), /button "Go"/);
    t.match((await rejection(page.locator('.g').waitFor({ timeout: 50 }))).message, /Nearest:\n +1\. \.f/);
  });

  test('a locator is its element when it is an argument', async (t, { page, show }) => {
    await show('<h1>Inbox</h1><ul><li>One</ul>');
    const [heading, list] = [await page.waitForSelector('h1'), page.locator('ul')];
    t.equal(await page.evaluate((element) => element.textContent, heading), 'Inbox');
    t.deepEqual(
      await page.evaluate(({ all }) => all.map((each) => each.localName), { all: [heading, list] }),
      ['h1', 'ul'],
    );
    t.equal(await list.evaluate((self, other) => self.previousSibling === other, heading), true);
    t.equal(await page.waitForFunction((element) => element.localName, heading), 'h1');
    t.equal(await page.window.getComputedStyle(page.locator('li')).display, 'list-item');
    const { message } = await rejection(list.evaluate(() => 0, page.locator('h2'), { timeout: 50 }));
    t.match(message, /^element_not_found: [^]*page\.locator\('h2'\)/);
  });

  test('a large page keeps its labels', async (t, { page, show }) => {
    await show('');
    await page.evaluate(
      `document.body.innerHTML = [...Array(1100).keys()].map((n) => '<label>L' + n + '<input value=' + n + '></label>').join('')`,
    );
    t.equal(await page.getByLabel('L1099').inputValue(), '1099');
    t.equal(await page.getByRole('textbox', { name: 'L7', exact: true }).inputValue(), '7');
    t.equal(await page.locator('input').first().element.labels.constructor.name, 'NodeList');
  });
};
