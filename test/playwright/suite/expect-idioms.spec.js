const { test, expect } = require('./tool');
const { servedWindow } = require('./served-window');

const shared = servedWindow();
const briefly = { timeout: 300 };
let page;
const $ = (selector) => page.locator(selector);

test.beforeEach(async () => {
  ({ page } = shared);
  await page.setContent(`<title>Notes</title>
    <h1 class="big  title" style="color: red" data-id="7">  My
      notes </h1>
    <ul><li>Milk</li><li>Tea</li><li>Jam</li></ul>
    <input id="name" value="Ann"><input id="done" type="checkbox"><button disabled>Save</button>
    <p hidden>Saved</p><div></div><footer style="margin-top: 3000px">End</footer>`);
});

test('visibility waits for a change, and a missing element is hidden and detached', async () => {
  await expect($('p')).toBeHidden();
  await expect($('p')).toBeAttached();
  await expect($('nav')).toBeHidden();
  await expect($('nav')).not.toBeAttached();
  await page.evaluate(() => setTimeout(() => (document.querySelector('p').hidden = false), 50));
  await expect($('p')).toBeVisible();
});

test('text is compared with its white space normalised', async () => {
  await expect($('h1')).toHaveText('My notes');
  await expect($('h1')).not.toHaveText('notes');
  await expect($('h1')).toContainText('NOTES', { ignoreCase: true });
  await expect($('div')).toBeEmpty();
});

test('a list is compared by count, whole, or in part and in order', async () => {
  await expect($('li')).toHaveCount(3);
  await expect($('li')).toHaveText(['Milk', /^T/, 'Jam']);
  await expect($('li')).toContainText(['Mi', 'Ja']);
  await expect($('li')).not.toContainText(['Ja', 'Mi']);
});

test("a form's state follows the actions", async () => {
  await expect($('button')).toBeDisabled();
  await expect($('#name')).toBeEnabled();
  await expect($('#done')).toBeChecked({ checked: false });
  await $('#done').check();
  await $('#name').fill('Bo');
  await expect($('#done')).toBeChecked();
  await expect($('#name')).toBeFocused();
  await expect($('#name')).toHaveValue('Bo');
});

test('attributes, classes, styles and properties', async () => {
  await expect($('h1')).toHaveAttribute('data-id', '7');
  await expect($('h1')).not.toHaveAttribute('hidden');
  await expect($('h1')).toHaveClass(/\bbig\b/);
  await expect($('h1')).toContainClass('title big');
  await expect($('h1')).toHaveCSS('color', 'rgb(255, 0, 0)');
  await expect($('#name')).toHaveJSProperty('readOnly', false);
});

test('toBeInViewport follows scrolling', async () => {
  await expect($('footer')).not.toBeInViewport();
  await $('footer').scrollIntoViewIfNeeded();
  await expect($('footer')).toBeInViewport();
});

test("a page's title and address, and an ARIA snapshot", async () => {
  await expect(page).toHaveTitle('Notes');
  await expect(page).toHaveURL(`${shared.origin}/`);
  await expect($('ul')).toMatchAriaSnapshot('- list:\n  - listitem: Milk\n  - listitem: /J.m/');
});

test("a failure names the expected value, the received one and the test's message", async () => {
  const error = await expect($('#name'), 'the name stays')
    .toHaveValue('Bo', { timeout: 1000 })
    .catch((thrown) => thrown);
  for (const part of ['the name stays', 'toHaveValue', 'Bo', 'Ann']) expect(error.message).toContain(part);
});

test('several matches fail, and a missing element fails under not too', async () => {
  await expect(expect($('li')).toBeVisible()).rejects.toThrow(/3 elements/);
  await expect(expect($('nav')).not.toHaveText('x', briefly)).rejects.toThrow(/toHaveText/);
  await expect(expect.configure(briefly)($('h1')).not.toBeVisible()).rejects.toThrow(/toBeVisible/);
});

test('poll and toPass try again', async () => {
  const add = () =>
    $('ul').evaluate((list) => list.appendChild(document.createElement('li')) && list.children.length);
  await expect.poll(add, { intervals: [10] }).toBe(6);
  await expect(async () => expect(await add()).toBe(9)).toPass({ intervals: [10] });
  await expect.soft($('li')).toHaveCount(9);
});

test("a suite's own matcher builds on those of locators", async () => {
  const extended = expect.extend({
    async toBeNote(locator, id) {
      const check = expect(locator).toHaveAttribute('data-id', id, this.isNot ? briefly : {});
      const pass = await check.then(
        () => true,
        () => false,
      );
      return { pass, message: () => `note ${id}` };
    },
  });
  await extended($('h1')).toBeNote('7');
  await extended($('h1')).not.toBeNote('8');
  await extended($('h1')).toBeVisible();
});

test('plain matchers take pages and locators as values', async () => {
  expect(page).toBeTruthy();
  expect($('h1')).toBeDefined();
  expect($('h1').page()).toBe(page);
  expect(shared.app.windows()).toContain(page);
  await expect($('li').count()).resolves.toBe(3);
});
