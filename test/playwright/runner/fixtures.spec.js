// runner.test.js runs these, and checks how each ended. Some fail on purpose.
const { test, expect } = require('penning/playwright');

expect.extend({ toBeEven: (value) => ({ pass: value % 2 === 0, message: () => `${value} is odd` }) });

test('fixtures', async ({ app, page, context }) => {
  expect([app.windows().length, context.pages()[0] === page]).toEqual([1, true]);
  await page.getByTestId('add').click();
  await page.locator('input').fill('hunter22');
  await expect(page.getByTestId('add')).toHaveText('1');
  await expect.soft(page).not.toHaveTitle('Other');
  await expect.poll(() => page.title()).toBe('Counter');
  await expect(async () => {
    await page.click('button');
    expect(Number(await page.textContent('button'))).toBeEven();
  }).toPass();
  expect(await app.main.app.getName()).toBe('counter');
});

test('a shared app is reset', async ({ page }) => {
  await expect(page.getByTestId('add')).toHaveText('0');
});

test.describe(() => {
  test.use({ actionTimeout: 1234 });
  test('failures', async ({ page }) => {
    await expect.configure({ timeout: 1 }).soft(page.locator('h1')).toBeVisible();
    await page.locator('h2').click();
  });
});

test('no await', async ({ page }) => {
  page.locator('button').click();
  await expect(page.locator('button')).toBeVisible();
});

test('browser', ({ browser }) => expect(browser).toBeDefined());

const withOwnApp = test.extend({ app: [({ browserName: _ }, use) => use('mine'), { scope: 'worker' }] });
withOwnApp('an app of its own', ({ app }) => expect(app).toBe('mine'));
