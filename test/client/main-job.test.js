// One short pass through a launch, for the runner to repeat on each supported Node.
const test = require('tape');
const { expect } = require('penning/test');
const { launchPagesApp } = require('../support/page-apps');

test('this Node launches an app, reads main, clicks in its page and closes it', async (t) => {
  const app = await launchPagesApp('plain');
  t.teardown(() => app.close());
  await expect(app.page).toHaveTitle('Home');
  t.equal(await app.main.BrowserWindow.getAllWindows().length, 1);
  await app.page.evaluate(() => {
    document.body.innerHTML = '<button onclick="document.title = event.isTrusted">Go</button>';
  });
  await app.page.getByRole('button').click();
  t.equal(await app.page.title(), 'true');
  t.equal(await app.close(), undefined);
});
