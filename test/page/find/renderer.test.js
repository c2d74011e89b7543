const test = require('tape');
const { launchBridgeApp } = require('../../support/bridge-apps');
const { rejection } = require('../../support/rejection');
const { refIn } = require('./cases/snapshots');

for (const name of ['page', 'preload']) {
  test(`with try_server(window) in a ${name}, locators read but do not act`, async (t) => {
    const app = await launchBridgeApp(name);
    t.teardown(() => app.close());
    const { page } = app;
    await app.window.document.body.innerHTML._set('<button>Save</button><input aria-label=Name value=Ada>');
    const save = page.getByRole('button', { name: 'Save' });
    await save.waitFor();
    t.equal(await page.getByLabel('Name').inputValue(), 'Ada');
    t.equal(await save.element.textContent._until('Save'), 'Save');
    t.equal(await save.evaluate((element) => element.localName), 'button');
    t.ok((await save.boundingBox()).width > 0);
    t.equal(await page.locator(refIn(await page.snapshot(), 'Save')).innerText(), 'Save');
    const refused = [
      () => save.click(),
      () => save.fill('x'),
      () => page.keyboard.press('a'),
      () => page.screenshot(),
      () => page.frameLocator('iframe').locator('p').count(),
    ];
    for (const action of refused)
      t.match((await rejection(action())).message, /^unsupported: [^]*launch_electron/, String(action));
  });
}
