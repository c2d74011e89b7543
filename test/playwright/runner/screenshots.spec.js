// runner.test.js runs this with each way to update baselines.
const { existsSync } = require('node:fs');
const { test, expect } = require('penning/playwright');

// Playwright shortens a title of this length in a file's name.
test.describe('the box, '.repeat(12), () => {
  test('looks right', async ({ page }) => {
    const box = page.locator('#box');
    await box.evaluate((element, colour) => void (element.style.background = colour), process.env.COLOUR);
    await expect(box).toHaveScreenshot();
    await expect(box).toHaveScreenshot('my box.png');
    const expected = test.info().snapshotPath('', { kind: 'screenshot' });
    expect(existsSync(expected), 'the name is that of Playwright').toBe(true);
    if (test.info().errors.length > 0) return;
    // These 20 pixels are within the config's maxDiffPixels.
    await box.evaluate((element) => void (element.style.boxShadow = 'inset 0 1px black'));
    if (process.env.COLOUR === 'red') await expect(box).toHaveScreenshot('my box.png');
  });

  test('differs', async ({ page }) => {
    await page.locator('#box').evaluate((element) => void (element.style.background = 'white'));
    await expect(page.locator('#box')).toHaveScreenshot('my box.png', { timeout: 4000 });
  });
});
