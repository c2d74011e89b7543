const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { connect } = require('penning');
const { withPlainApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');

const bridgeOf = (app) => app[Symbol.for('penning.internals')];

withPlainApp((declare) => {
  /** Each test gets a window of its own, with this body. */
  const test = (title, body, run) =>
    declare(title, async (t, context) => {
      const { app, open, near } = context;
      try {
        const page = await open(near('events', { body }));
        // A reply comes after the events of the load, which Electron may have reported sooner.
        await page.title();
        await run(t, { ...context, page });
      } finally {
        bridgeOf(app).events.removeAll();
      }
      t.error(bridgeOf(app).events.takeFailure());
    });

  test(
    'a listener hears the very next call, of its own page only, until it is removed',
    '',
    async (t, { app, page }) => {
      const [all, first, current, main] = [[], [], [], []];
      const listener = (message) => all.push(message);
      page.on('console', listener).once('console', (message) => first.push(message.text()));
      app.page.on('console', (message) => current.push(message.text()));
      await page.evaluate(() => (console.warn('a', 1, { b: 'c' }, [1, 2], null), console.log('second')));
      await app.page.evaluate(() => console.log('current'));
      app.on('console', (message) => main.push([message.type(), message.text(), message.page()]));
      await app.evaluate(() => console.info('in %s', 'main'));
      page.off('console', listener);
      await page.evaluate(() => console.log('unheard'));
      const ours = (text) => !text.includes('Security Warning');
      const messages = all.filter((message) => ours(message.text()));
      t.deepEqual(
        messages.map((each) => [each.type(), each.text()]),
        [
          ['warning', 'a 1 {b: c} [1, 2] null'],
          ['log', 'second'],
        ],
      );
      t.equal(messages[0].page(), page);
      t.deepEqual(first, [all[0].text()]);
      t.deepEqual(current.filter(ours), ['current']);
      t.deepEqual(main, [['info', 'in main', null]]);
    },
  );

  test('nothing is sent without a listener', '', async (t, { app, page }) => {
    const sent = [];
    const { observers } = bridgeOf(app).connection;
    const note = (news) => sent.push(news.topic);
    const listener = () => {};
    page.on('console', listener).off('console', listener);
    await page.title();
    observers.add(note);
    await page.evaluate(() => console.log('quiet'));
    await page.reload();
    t.deepEqual(sent, []);
    await Promise.all([page.waitForEvent('load'), page.reload()]);
    t.deepEqual(sent, ['page.load']);
    observers.delete(note);
  });

  test(
    'pageerror gives what was thrown',
    `<button onclick="throw new TypeError('no: way')">Go</button>`,
    async (t, { page }) => {
      const [error] = await Promise.all([page.waitForEvent('pageerror'), page.click('button')]);
      t.deepEqual([error instanceof Error, error.name, error.message], [true, 'TypeError', 'no: way']);
      t.match(error.stack, /at HTMLButtonElement\.onclick/);
    },
  );

  test('a dialog listener comes before the queue, which keeps its answer', '', async (t, { app, page }) => {
    await app.dialogs.next({ accept: true });
    const opened = page.waitForEvent('dialog');
    const answer = page.evaluate(() => confirm('Sure?'));
    const dialog = await opened;
    t.deepEqual([dialog.type(), dialog.message(), dialog.defaultValue()], ['confirm', 'Sure?', '']);
    await dialog.dismiss();
    t.equal(await answer, false);
    t.match((await rejection(dialog.accept())).message, /no longer open/);
    t.equal(await page.evaluate(() => confirm('Queued?')), true);
    page.on('dialog', (each) => each.accept());
    t.deepEqual(await page.evaluate(() => [confirm('One?'), confirm('Two?')]), [true, true]);
  });

  test('a listener that throws is a failure, and its dialog is dismissed', '', async (t, { app, page }) => {
    const client = await connect(app.address);
    const same = await client.findPage({ title: 'events' });
    same.on('dialog', () => Promise.reject(new Error('wrong dialog')));
    await same.title();
    t.equal(await page.evaluate(() => confirm('Sure?')), false);
    t.equal((await rejection(client.close())).message, 'wrong dialog');
  });

  test('a file chooser takes only what a person could choose', '<input type=file>', async (t, { page }) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('input')]);
    t.equal(chooser.isMultiple(), false);
    t.match((await rejection(chooser.setFiles([__filename, __filename]))).message, /takes one path/);
    t.match((await rejection(chooser.setFiles(__dirname))).message, /is a folder/);
    t.equal((await rejection(chooser.setFiles('no such file'))).code, 'invalid_argument');
    await chooser.setFiles(__filename);
    t.equal(await page.evaluate(() => document.querySelector('input').files[0].name), 'page.test.js');
  });

  test(
    'a download can be saved, and keeps a path that the app chose',
    '<a download="é b.txt" href="data:,hello">Get</a>',
    async (t, { app, page }) => {
      const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-events-'));
      t.teardown(() => fs.rmSync(folder, { recursive: true }));
      const get = async () => (await Promise.all([page.waitForEvent('download'), page.click('a')]))[0];
      const download = await get();
      t.deepEqual([download.url(), await download.failure()], ['data:,hello', null]);
      t.match(download.suggestedFilename(), / b\.txt$/);
      await download.saveAs(path.join(folder, 'new é', 'copy.txt'));
      t.equal(fs.readFileSync(path.join(folder, 'new é', 'copy.txt'), 'utf8'), 'hello');
      await download.delete();
      t.equal(fs.existsSync(await download.path()), false);
      const own = path.join(folder, 'own.txt');
      await app.evaluate(
        ({ session }, to) =>
          void session.defaultSession.once('will-download', (_event, item) => item.setSavePath(to)),
        own,
      );
      t.equal(await (await get()).path(), own);
    },
  );

  test(
    'a popup is one Page for every event and call, and its closing ends a wait',
    '',
    async (t, { app, page, near }) => {
      const [popup, window] = await Promise.all([
        page.waitForEvent('popup'),
        app.waitForEvent('window'),
        page.evaluate((url) => void window.open(url, '', 'noopener'), near('popup')),
      ]);
      t.equal(popup, window);
      t.equal(await app.findPage({ title: 'popup' }), popup);
      const [closed, error] = await Promise.all([
        popup.waitForEvent('close'),
        rejection(popup.waitForEvent('dialog')),
        popup.close(),
      ]);
      t.equal(closed, popup);
      t.match(error.message, /^page_gone: .*the page closed first/);
      t.equal((await rejection(popup.waitForEvent('load'))).code, 'page_gone');
    },
  );

  test('frames are reported as they come, navigate and go', '', async (t, { page, far }) => {
    const seen = [];
    for (const name of ['frameattached', 'framenavigated', 'framedetached'])
      page.on(name, (_frame, { url, parentId }) => seen.push([name, url, parentId]));
    const [frame] = await Promise.all([
      page.waitForEvent('framenavigated'),
      page.evaluate(
        (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
        far('inner'),
      ),
    ]);
    await frame.waitForLoadState();
    t.equal(await frame.title(), 'inner');
    await Promise.all([
      page.waitForEvent('framedetached'),
      page.evaluate(() => document.querySelector('iframe').remove()),
    ]);
    await Promise.all([page.waitForEvent('framenavigated'), page.evaluate(() => void (location.hash = 'x'))]);
    t.deepEqual(seen, [
      ['frameattached', '', page.id],
      ['framenavigated', far('inner'), page.id],
      ['framedetached', far('inner'), page.id],
      ['framenavigated', await page.url(), undefined],
    ]);
  });

  test('a crash is an event, and ends a wait', '', async (t, { app, page }) => {
    const [crashed, error] = await Promise.all([
      page.waitForEvent('crash'),
      rejection(page.waitForEvent('popup')),
      app.evaluate(
        ({ webContents, process }, id) => process.kill(webContents.fromId(id).getOSProcessId(), 'SIGKILL'),
        Number(page.id),
      ),
    ]);
    t.equal(crashed, page);
    t.match(error.message, /the page crashed first/);
  });

  test('a wait takes a predicate, a timeout and a signal, and refuses bad input', '', async (t, { page }) => {
    const [message] = await Promise.all([
      page.waitForEvent('console', async (each) => each.text() === 'b'),
      page.evaluate(() => ['a', 'b'].forEach((text) => console.log(text))),
    ]);
    t.equal(message.text(), 'b');
    const late = await rejection(page.waitForEvent('popup', { timeout: 20 }));
    t.match(late.message, /^timeout: page.waitForEvent\('popup'\): no such event came in 20 ms/);
    t.match(late.stack.split('\n')[1], /page\.test\.js/);
    t.equal(
      (await rejection(page.waitForEvent('popup', { signal: AbortSignal.abort() }))).name,
      'AbortError',
    );
    t.equal((await rejection(page.waitForEvent('popup', { timeout: -1 }))).code, 'invalid_argument');
    t.throws(() => page.on('pageError', () => {}), /Did you mean pageerror\?/);
    t.throws(() => page.on('load'), /must be a function/);
  });

  test('over HTTP, events are unsupported', '', async (t, { app }) => {
    const client = await connect({ ...app.address, transport: 'http' });
    client.page.on('load', () => {});
    t.equal((await rejection(client.page.waitForEvent('console'))).code, 'unsupported');
    t.equal((await rejection(client.close())).code, 'unsupported');
  });
});
