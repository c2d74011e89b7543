const { withPlainApp } = require('../support/page-apps');
const { rejection } = require('../support/rejection');

/** Starts a call that counts its runs and never ends. Gives its failure, wrapped, once it is running. */
async function startEndlessCall(app, page, name) {
  const failure = rejection(page.evaluate((name) => new Promise(() => window.api.count(name)), name));
  await app.main.global.counts[name]._until();
  return { failure };
}

withPlainApp((test) => {
  for (const site of ['near', 'far']) {
    test(`a navigation to the ${site} site fails a running call, once`, async (t, setting) => {
      const { app, open, near, count } = setting;
      const page = await open(near('Start'));
      const { failure } = await startEndlessCall(app, page, site);
      await page.browserWindow.loadURL(setting[site]('Next'));
      t.match((await failure).message, /^page_gone: .*navigated to http:.*\/Next during the call/);
      t.equal(await page.title(), 'Next');
      t.equal(await count(site), 1);
    });
  }

  test('a crash fails a running call, and later ones until a reload', async (t, {
    app,
    open,
    near,
    count,
  }) => {
    const page = await open(near('Fragile'));
    const { failure } = await startEndlessCall(app, page, 'crash');
    await app.main.process.kill(page.browserWindow.webContents.getOSProcessId(), 'SIGKILL');
    t.match((await failure).message, /^page_gone: .*crashed.* during the call/);
    const later = await rejection(page.window.api.count('crash'));
    t.match(later.message, /^page_gone: .*crashed.*page\.reload\(\) brings it back/);
    t.equal(await app.page.title(), 'Home', 'other pages carry on');
    await page.reload();
    t.equal(await page.title(), 'Fragile');
    t.equal(await count('crash'), 1);
  });

  test('a crashed page may also go elsewhere, or close', async (t, { app, open, near }) => {
    const page = await open(near('Fragile'));
    const crash = async () => {
      await page.browserWindow.webContents.forcefullyCrashRenderer();
      await page.browserWindow.webContents.isCrashed()._until();
    };
    await crash();
    await page.goto(near('Elsewhere'));
    t.equal(await page.title(), 'Elsewhere');
    await crash();
    await page.close();
    t.equal((await app.pages()).length, 1);
  });

  test('a crash fails a call that holds the thread, and it is not run again', async (t, setting) => {
    const { app, open, near, count } = setting;
    const page = await open(near('Spinning'));
    const failure = rejection(page.evaluate('api.count("spin"); for (;;);'));
    await count('spin')._until();
    await app.main.process.kill(page.browserWindow.webContents.getOSProcessId(), 'SIGKILL');
    t.match((await failure).message, /^page_gone: .*crashed/);
    await page.reload();
    t.equal(await page.title(), 'Spinning');
    t.equal(await count('spin'), 1);
  });

  for (const how of ['close', 'destroy']) {
    test(`a window's ${how}() fails a running call`, async (t, { app, open, near, count }) => {
      const page = await open(near('Brief'));
      const { failure } = await startEndlessCall(app, page, how);
      await page.browserWindow[how]();
      t.match((await failure).message, /^page_gone: .*closed during the call/);
      t.equal(await app.page.title(), 'Home');
      t.equal(await count(how), 1);
    });
  }

  for (const how of ['remove', 'replaceWith']) {
    test(`a call that ends its own iframe by ${how}() fails as one that may have run`, async (t, setting) => {
      const page = await setting.open(setting.near('Outer', { body: '<iframe src="/Inner"></iframe>' }));
      const end = (body, how) => {
        const { top, frameElement } = body.ownerDocument.defaultView;
        top.runs = (top.runs ?? 0) + 1;
        frameElement[how](frameElement.cloneNode());
      };
      const { message } = await rejection(page.frameLocator('iframe').locator('body').evaluate(end, how));
      t.match(message, /^page_gone: .*may have run/);
      t.equal(await page.window.runs, 1);
    });
  }

  test('a kept object goes with its document', async (t, { open, near }) => {
    const page = await open(near('Start'));
    const body = await page.window.document.body._keep();
    await page.reload();
    t.match((await rejection(body.tagName)).message, /^page_gone: .*document that held this object/);
  });

  test('calls that race navigations each run at most once', async (t, { app, open, near, far }) => {
    const page = await open(near('Start'));
    const outcomes = [];
    for (const site of [near, far, far, near, far, near]) {
      let loading = true;
      const loaded = page.browserWindow
        .loadURL(site(`Race${outcomes.length}`))
        ._get()
        .finally(() => (loading = false));
      do {
        const call = page.window.api.count(`race${outcomes.length}`);
        outcomes.push(
          await call._get(
            () => 'ran',
            (error) => error.code,
          ),
        );
      } while (loading);
      await loaded;
    }
    const counts = await app.main.global.counts;
    const allowed = { ran: [1], page_gone: [undefined, 1] };
    t.deepEqual(
      outcomes.filter((outcome, index) => !allowed[outcome]?.includes(counts[`race${index}`])),
      [],
    );
  });
});
