const test = require('tape');
const { launchPagesApp, serveSites, titles } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

test('the current page follows the app from its splash screen', async (t) => {
  const app = await launchPagesApp('splash');
  const sites = await serveSites();
  t.teardown(() => (sites.close(), app.close()));

  t.equal(await app.page.title(), 'Splash', 'an earlier window that never loads is passed over');
  const [splash] = await app.pages();
  const started = app.window.stage._until('started')._get();
  const cutShort = rejection(app.page.evaluate(() => new Promise(() => {})));
  t.equal(await app.window.stage, 'starting');

  await app.main.global.finishStarting();
  t.match((await cutShort).message, /^page_gone: .*closed/, 'a plain call does not move to the next page');
  const title = app.page.title();
  t.equal(await app.main.BrowserWindow.getAllWindows().length, 2, 'main answers while there is no page');
  t.equal(await title, 'Main', 'a call waits for a window that loads two seconds late');
  t.equal(await started, 'started', '_until carries on in the next page');
  t.equal((await rejection(splash.title())).code, 'page_gone', 'a listed page stays itself');

  await app.main.global.idle.loadURL(sites.near('Older'));
  t.deepEqual(await titles(app.pages()), ['Older', 'Main']);
  t.equal(await app.page.title(), 'Main', 'the current page stays while it is open');

  await app.evaluate(
    ({ BrowserWindow }, url) => {
      new BrowserWindow().loadURL(url).catch(String);
    },
    sites.near('Stuck', { hang: 1 }),
  );
  await app.page.close();
  t.equal(await app.page.title(), 'Older');
  t.deepEqual(await titles(app.pages()), ['Older'], 'a window whose server never answers stalls nothing');

  await app.page.close();
  const error = await rejection(app.page.reload({ timeout: 100 }));
  t.match(error.message, /^timeout: .*no window of the app has loaded a document.*app\.main works/);
});

test('an _until sent while the current window closes reaches the next page', async (t) => {
  const app = await launchPagesApp('plain');
  t.teardown(() => app.close());
  await app.page.title();
  for (const title of ['One', 'Two', 'Three']) {
    await app.main.global.createWindow().loadURL(`data:text/html,<title>${title}</title>`);
    await app.page.browserWindow.close();
    t.equal(await app.window.document.title._until(title), title);
  }
});

test('a hidden window is current only when none is on screen', async (t) => {
  const app = await launchPagesApp('plain');
  t.teardown(() => app.close());
  await app.page.title();
  await app.evaluate(async ({ BrowserWindow }) => {
    for (const [title, show] of [
      ['Background', false],
      ['Shown', true],
    ])
      await new BrowserWindow({ show }).loadURL(`data:text/html,<title>${title}</title>`);
  });
  for (const title of ['Shown', 'Background']) {
    await app.page.close();
    t.equal(await app.page.title(), title);
  }
});
