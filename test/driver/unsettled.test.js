const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

/** Gives a promise that nothing holds or settles, and notes when it has been collected. */
function abandon() {
  const promise = new Promise(() => {});
  globalThis.abandoned = new WeakRef(promise);
  return promise;
}

withPlainApp(
  (test) => {
    test('a promise that never settles is a plain timeout, even once collected', async (t, { app }) => {
      const failure = rejection(app.page.evaluate(abandon));
      const collected = app.window._run(() => (globalThis.gc(), globalThis.abandoned.deref() === undefined));
      t.equal(await collected._until(), true);
      t.match((await failure).message, /^timeout: .*its promise has not settled/);
      t.equal(await app.page.title(), 'Home');
    });

    test('so is one in main', async (t, { app }) => {
      const failure = rejection(app.evaluate(abandon));
      await app.main.require('node:v8').setFlagsFromString('--expose-gc');
      await app.main.require('node:vm').runInNewContext('gc()');
      t.match((await failure).message, /^timeout: .*its promise has not settled/);
    });

    test('a page in an endless loop times out, and can be closed', async (t, { app, open, near }) => {
      const page = await open(near('Spinning'));
      const error = await rejection(page.evaluate('for (;;);'));
      t.match(error.message, /^timeout: .*endless loop/);
      await page.close();
      t.equal((await app.pages()).length, 1);
    });
  },
  { timeout: 4000 },
);
