const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

const ROUNDS = 6;

withPlainApp((test) => {
  const ways = {
    'location.reload()': (page) => page.window.location.reload(),
    'location.assign() of another site': (page, url) => page.window.location.assign(url),
    'webContents.reload()': (page) => page.browserWindow.webContents.reload(),
    'a loadURL that nobody awaits': (page, url) =>
      page.browserWindow._run((window, url) => void window.loadURL(url), url),
  };
  for (const [name, leave] of Object.entries(ways)) {
    test(`a call right after ${name} reaches the new document`, async (t, { open, near, far }) => {
      const query = { delay: 20 };
      const page = await open(near('Start', query));
      const marks = [];
      for (let round = 0; round < ROUNDS; round++) {
        await page.window.mark._set('old');
        await leave(page, (round % 2 ? near : far)('Next', query));
        marks.push(await page.window.mark);
      }
      t.deepEqual(marks, Array(ROUNDS).fill(undefined));
    });
  }

  test('a call waits for a slow server', async (t, { open, near }) => {
    const page = await open(near('Start'));
    await page.window.location.assign(near('Slow', { delay: 1500 }));
    t.equal(await page.title(), 'Slow');
  });

  test('a page takes calls after it goes back in its history', async (t, { open, near }) => {
    const page = await open(near('First'));
    await page.goto(near('Second'));
    await page.window.history.back();
    t.equal(await page.window.document.title._until('First'), 'First');
  });

  test('a navigation that comes to nothing leaves the document usable', async (t, { open, near }) => {
    const page = await open(near('Start'));
    await page.window.location.assign(near('Empty', { status: 204 }));
    t.equal(await page.title(), 'Start');
    await page.browserWindow.webContents.once('will-navigate', (event) => event.preventDefault()).id;
    await page.window.location.assign(near('Refused'));
    t.equal(await page.title(), 'Start');
    // Chromium heeds the handler only after a user's gesture.
    await page.browserWindow.webContents.executeJavaScript('void (onbeforeunload = (event) => false)', true);
    await page.window.location.reload();
    t.equal(await page.window.onbeforeunload.length, 1);
  });

  test('an image that never arrives holds up no call', async (t, { app, near }) => {
    const url = near('Patient', { body: `<img src="${near('image', { hang: 1 })}">` });
    await app.evaluate(({ global }, url) => void global.createWindow().loadURL(url).catch(String), url);
    t.equal(await (await app.findPage({ url })).title(), 'Patient');
  });

  test('_until carries on across navigations, and stops when its page closes', async (t, {
    open,
    near,
    far,
  }) => {
    const page = await open(near('Start'));
    const arrived = page.window.document.title._until('End')._get();
    await page.goto(near('Middle'));
    await page.goto(far('End'));
    t.equal(await arrived, 'End');
    const failure = rejection(page.window.missing._until());
    await page.close();
    t.match((await failure).message, /^page_gone: .*closed/);
  });
});
