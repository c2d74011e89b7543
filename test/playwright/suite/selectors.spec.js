const { shareApp } = require('./pages-app/setup');
const { test, expect, errors } = require('./tool');

let page;
shareApp('/form', (shared) => ({ page } = shared));
const log = () => page.inputValue('#log');

test('a shortcut takes the first match', async () => {
  await page.click('button');
  expect(await log()).toBe('first');
  expect(await page.innerText('li')).toBe('One');
});

test('a strict shortcut refuses several matches', async () => {
  await expect(page.innerText('li', { strict: true, timeout: 2000 })).rejects.toThrow(/2 elements/);
});

test('dblclick and hover move the mouse', async () => {
  await page.dblclick('button');
  expect(await log()).toBe('twice');
  await page.hover('li');
  expect(await page.evaluate(() => document.querySelector('li:hover').id)).toBe('one');
});

test('type sends each key, and fill none', async () => {
  await page.fill('#name', 'A');
  await page.type('#name', 'da', { delay: 1 });
  await page.press('#name', 'Escape');
  expect([await page.inputValue('#name'), await log()]).toEqual(['Ada', 'daEscape']);
});

test('check, uncheck and setChecked', async () => {
  await page.check('#agree');
  expect(await page.isChecked('#agree')).toBe(true);
  await page.uncheck('#agree');
  expect(await page.isChecked('#agree')).toBe(false);
  await page.setChecked('#agree', true);
  expect(await page.isChecked('#agree')).toBe(true);
});

test('focus', async () => {
  await page.focus('#name');
  expect(await page.evaluate(() => document.activeElement.id)).toBe('name');
});

test('selectOption gives the chosen values', async () => {
  expect(await page.selectOption('select', { label: 'Green' })).toEqual(['g']);
});

test('setInputFiles', async () => {
  await page.setInputFiles('#file', __filename);
  expect(await page.inputValue('#file')).toContain('selectors.spec.js');
});

test('dispatchEvent passes its fields', async () => {
  await page.dispatchEvent('#name', 'keydown', { key: 'F2' });
  expect(await log()).toBe('F2');
});

test('dragAndDrop', async () => {
  await page.dragAndDrop('#card', '#bin');
  expect(await log()).toBe('dropped');
});

test('the reads of text and attributes', async () => {
  expect(await page.textContent('p')).toBe('Secret');
  expect(await page.innerHTML('li')).toBe('One');
  expect([await page.getAttribute('li', 'id'), await page.getAttribute('li', 'x')]).toEqual(['one', null]);
});

test('isVisible and isHidden do not wait', async () => {
  expect(await Promise.all(['li', 'p', '#none'].map((each) => page.isVisible(each)))).toEqual([
    true,
    false,
    false,
  ]);
  expect(await page.isHidden('#none')).toBe(true);
});

test('isEnabled, isDisabled and isEditable', async () => {
  expect([await page.isEnabled('button'), await page.isDisabled('button')]).toEqual([true, false]);
  expect([await page.isEditable('#name'), await page.isEditable('#log')]).toEqual([true, false]);
});

test('a shortcut passes on its timeout', async () => {
  await expect(page.fill('#none', 'x', { timeout: 50 })).rejects.toThrow(errors.TimeoutError);
});

test('setDefaultTimeout counts for locators made earlier, and for events', async () => {
  const missing = page.locator('#none');
  page.setDefaultTimeout(70);
  try {
    await expect(missing.click()).rejects.toThrow(/70 ?ms/);
    await expect(page.waitForEvent('popup')).rejects.toThrow(/70 ?ms/);
  } finally {
    page.setDefaultTimeout(30_000);
  }
});

test('a suite can put its own methods on a page', async () => {
  const [click, clicked] = [page.click.bind(page), []];
  page.click = (selector) => (clicked.push(selector), click(selector));
  await page.click('button').finally(() => delete page.click);
  expect([clicked, await log()]).toEqual([['button'], 'first']);
});

test('every locator knows its page', async () => {
  const item = page
    .getByRole('list')
    .filter({ has: page.getByText('Two') })
    .locator('li');
  const derived = [item, item.last(), ...(await item.all()), page.frameLocator('iframe').owner()];
  expect(derived.map((each) => each.page() === page)).toEqual([true, true, true, true, true]);
});

test('locator.type replaces what selectText selected', async () => {
  const name = page.getByLabel('Name');
  await name.fill('old');
  await name.selectText();
  await name.type('new');
  expect(await name.inputValue()).toBe('new');
});

test('describe names a copy of the locator', async () => {
  const items = page.locator('li');
  const described = items.describe('Items');
  expect([items.description(), described.description(), await described.count()]).toEqual([null, 'Items', 2]);
});

test('a highlight does not get in the way', async () => {
  const button = page.locator('button').first();
  await button.highlight();
  await expect.poll(() => page.evaluate(() => document.documentElement.children.length)).toBe(3);
  await button.click();
  expect(await log()).toBe('first');
});

test('hideHighlight shows the element as it was', async () => {
  const item = page.locator('#one');
  const plain = await item.screenshot();
  await item.highlight();
  await item.hideHighlight();
  expect(plain.equals(await item.screenshot())).toBe(true);
});

test('locator.waitForFunction follows an element that is replaced', async () => {
  const waiting = page.locator('#one').waitForFunction((item, text) => item.textContent === text, 'New');
  await page.evaluate(() => void (document.querySelector('#one').outerHTML = '<li id="one">New</li>'));
  await waiting;
  await expect(page.locator('#one').waitForFunction(() => false, null, { timeout: 60 })).rejects.toThrow(
    errors.TimeoutError,
  );
});

test('locator.ariaSnapshot', async () => {
  expect(await page.locator('ul').ariaSnapshot()).toBe('- list:\n  - listitem: One\n  - listitem: Two');
});
