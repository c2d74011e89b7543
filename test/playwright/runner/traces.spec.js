// runner.test.js runs these, and checks how each ended. Some fail on purpose.
const path = require('node:path');
const { test, expect } = require('penning/playwright');

test.use({ trace: 'retain-on-failure', video: 'on' });

test.describe(() => {
  let app, page;
  test.beforeAll(async ({ playwright }) => {
    app = await playwright._electron.launch({ args: [path.join(__dirname, 'app')] });
    page = await app.firstWindow();
  });
  test.afterAll(() => app.close());

  test('passes', async () => {
    await page.getByTestId('add').click();
    await app.trace.start();
  });

  test('a trace of the suite outlasts a test', async () => {
    await app.trace.stop({ path: path.join(process.env.RUN_FOLDER, 'own.html') });
  });

  test.describe(() => {
    test.use({ testIdAttribute: 'data-other' });
    test('fails after closing', async () => {
      await page.getByTestId('key').focus();
      await app.close();
      expect('sum').toBe('right');
    });
  });
});

test('fails in the fixture', async ({ page }) => {
  expect(await page.title()).toBe('Other');
});
