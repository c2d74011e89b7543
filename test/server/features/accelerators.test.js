const { withApp, events, button } = require('./fixture');

for (const [state, env] of Object.entries({ shown: {}, hidden: { HIDDEN: '1' } })) {
  const test = withApp({ env });

  test(`in a ${state} window, a key fires its item exactly once`, async (t, app) => {
    await app.page.keyboard.press('ControlOrMeta+s');
    await app.page.keyboard.press('ControlOrMeta+Shift+S');
    await app.page.getByLabel('Text').press('ControlOrMeta+h');
    await button(app, 'Plain').press('F5');
    await app.page.keyboard.down('ControlOrMeta');
    await app.page.keyboard.press('s');
    await app.page.keyboard.up('ControlOrMeta');
    await button(app, 'Plain').click();
    t.deepEqual(await events(app), ['&Save', 'Save As…', 'Find && Replace', 'Run', '&Save']);
  });

  test(`in a ${state} window, a key that is prevented, typed or disabled fires nothing`, async (t, app) => {
    const field = app.page.getByLabel('Text');
    await app.page.keyboard.press('ControlOrMeta+k');
    await field.press('ControlOrMeta+k');
    await field.press('ControlOrMeta+p');
    await field.press('m');
    t.equal(await field.inputValue(), 'm');
    t.deepEqual(await events(app), []);
    await button(app, 'Plain').press('m');
    t.deepEqual(await events(app), ['Mark']);
  });

  test(`in a ${state} window, setIgnoreMenuShortcuts is honoured`, async (t, app) => {
    for (const ignore of [true, false]) {
      await app.page.browserWindow.webContents.setIgnoreMenuShortcuts(ignore);
      await app.page.keyboard.press('F5');
      t.deepEqual(await events(app), ignore ? [] : ['Run']);
    }
  });

  test(`in a ${state} window, the keys of roles act once`, async (t, app) => {
    const field = app.page.getByLabel('Text');
    await field.fill('ab');
    for (const key of 'axvv') await field.press(`ControlOrMeta+${key}`);
    t.equal(await field.inputValue(), 'abab');
    await app.page.keyboard.press('ControlOrMeta++');
    t.equal(await app.page.browserWindow.webContents.zoomLevel, 0.5);
    await app.page.keyboard.press('ControlOrMeta+0');
    t.equal(await app.page.browserWindow.webContents.zoomLevel, 0);
  });

  test(`in a ${state} window, a key that is pressed in an iframe follows that iframe's verdict`, async (t, app) => {
    await app.page.evaluate(() =>
      document.body.append(
        Object.assign(document.createElement('iframe'), {
          srcdoc: '<input onkeydown="if (event.key === \'h\') event.preventDefault()">',
        }),
      ),
    );
    await app.page.frameLocator('iframe').locator('input').focus();
    for (const chord of ['ControlOrMeta+h', 'm', 'ControlOrMeta+s']) await app.page.keyboard.press(chord);
    t.deepEqual(await events(app), ['&Save']);
  });

  test(`in a ${state} window, a key may close the window`, async (t, app) => {
    await app.main.global.openWindow('?second');
    await (await app.findPage({ url: /second/ })).keyboard.press('ControlOrMeta+w');
    await app.main.BrowserWindow.getAllWindows().length._until(1);
    t.doesNotMatch(await app.page.url(), /second/);
  });

  test.close();
}
