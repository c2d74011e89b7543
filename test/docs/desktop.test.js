const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { testExamples } = require('../support/doc-examples');

const editor = path.join(__dirname, '..', 'apps', 'docs-desktop');
let app;

test('the editor of the examples starts', async (t) => {
  app = await launch_electron({ app: editor });
  t.equal(await app.page.title(), 'Editor');
});

/** The pages' `./my-app` is the editor too. */
const launchEditor = (options) => launch_electron({ ...options, app: editor });

for (const page of ['docs/desktop.md', 'docs/mocking.md']) {
  testExamples(page, async () => {
    await app.reset();
    const status = app.page.locator('#status').element.textContent;
    return { scope: { app, status, launch_electron: launchEditor } };
  });
}

test('the editor of the examples closes', async (t) => {
  await app.close();
  t.throws(() => process.kill(app.pid, 0), /ESRCH/);
});
