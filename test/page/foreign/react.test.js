const { inEachEngine } = require('../fields/engines');
const { bundled } = require('./bundled');

const VALUES = {
  text: 'né 😀',
  number: '-4.5',
  date: '2024-02-29',
  time: '13:05',
  color: '#ff8800',
  range: '70',
  notes: 'a\n b',
};
const stateOf = async (page) => JSON.parse(await page.locator('pre').textContent());

inEachEngine(bundled('react', ['form.mjs']), (test) => {
  test("fill and check reach the state of React's controlled inputs", async (t, page, site) => {
    await page.goto(site.origin);
    for (const [name, value] of Object.entries(VALUES)) await page.getByLabel(name).fill(value);
    await page.getByRole('checkbox').check();
    t.deepEqual(await stateOf(page), { ...VALUES, agreed: true });
  });

  test('clear and uncheck reach it too', async (t, page) => {
    const empty = { text: '', number: '', date: '', notes: '' };
    for (const name of Object.keys(empty)) await page.getByLabel(name).clear();
    await page.getByRole('checkbox').uncheck();
    t.deepEqual(await stateOf(page), { ...VALUES, ...empty, agreed: false });
  });

  test('no key is lost in an input that rewrites its value', async (t, page) => {
    await page.getByLabel('capitals').pressSequentially('crème fraîche');
    t.equal((await stateOf(page)).capitals, 'CRÈME FRAÎCHE');
  });
});
