const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { testExamples } = require('../support/doc-examples');

const PAGES = [
  'README.md',
  ...['api', 'chains', 'protocol', 'runners', 'security'].map((name) => `docs/${name}.md`),
];
const cwd = path.join(__dirname, '..', 'apps', 'docs-todos');
const password = 'password-of-the-docs';
let app;

test('the app of the examples starts', async (t) => {
  app = await launch_electron({ cwd, password, port: 0, inject: false });
  t.equal(await app.window.document.title, 'Todos');
});

for (const page of PAGES) {
  testExamples(page, async ({ language }) => {
    const { window, address } = app;
    await window.reset();
    const env = language === 'sh' ? { PENNING_PORT: address.port, PENNING_PASSWORD: password } : {};
    return { cwd, env, scope: { app, window, port: address.port } };
  });
}

test('the app of the examples closes', async (t) => {
  await app.close();
  t.throws(() => process.kill(app.pid, 0), /ESRCH/);
});
