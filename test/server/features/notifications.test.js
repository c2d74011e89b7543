const path = require('node:path');
const tape = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { rejection } = require('../../support/rejection');
const { withApp, events, folder } = require('./fixture');

const test = withApp();
const SOON = { timeout: 300 };

/** Shows a notification in main, whose events go to `global.events`. */
const showInMain = (app, title, body = '') =>
  app.evaluate(
    ({ Notification }, options) => {
      global.shown = new Notification(options);
      for (const name of ['show', 'click', 'close'])
        global.shown.on(name, () => global.events.push(`${name} ${options.body}`));
      return new Promise((resolve) => global.shown.once('show', () => resolve()).show());
    },
    { title, body },
  );

/** Gives `show` or `error`. A click is noted in `window.clicks`. */
const showInPage = (page, title, options = {}) =>
  page.evaluate(
    ([title, options]) => {
      window.clicks ??= [];
      window.shown = new Notification(title, options);
      window.shown.onclick = ({ target }) => window.clicks.push(target.body);
      return new Promise((resolve) => {
        window.shown.onshow = window.shown.onerror = ({ type }) => resolve(type);
      });
    },
    [title, options],
  );

test("main's notification is an event, is listed, and takes one click", async (t, app) => {
  t.equal(await app.main.Notification.isSupported(), true);
  const showing = app.waitForEvent('notification');
  await showInMain(app, 'Thé "vert"', 'ready');
  const seen = await showing;
  t.deepEqual({ ...seen, time: 0 }, { source: 'main', title: 'Thé "vert"', body: 'ready', time: 0 });
  t.deepEqual(await app.notifications.seen(), [seen]);
  const partial = await rejection(app.notifications.click('Thé', SOON));
  t.match(partial.message, /no notification with the title .Thé. is showing[^]*Showing: .*vert/);
  await app.notifications.click('Thé "vert"');
  t.deepEqual(await events(app), ['show ready', 'click ready']);
  t.match((await rejection(app.notifications.click(/vert/, SOON))).message, /clicked before/);
});

test('a click waits, takes the newest, and misses a closed one', async (t, app) => {
  const clicking = app.notifications.click(/^Late/);
  await showInMain(app, 'Later', 'late');
  await clicking;
  t.ok((await events(app)).includes('click late'));
  for (const body of ['1', '2', '3']) await showInMain(app, 'Same', body);
  await app.evaluate(() => new Promise((resolve) => global.shown.once('close', () => resolve()).close()));
  await app.notifications.click('Same');
  t.deepEqual((await events(app)).slice(3), ['close 3', 'click 2']);
});

test("a page's notification is listed and clicked, and a tag replaces it", async (t, app) => {
  await app.reset();
  await showInPage(app.page, 'Mail', { body: 'one', tag: 'inbox' });
  await showInPage(app.page, 'Mail', { body: 'two', tag: 'inbox' });
  const [{ id }] = await app.pages();
  t.deepEqual(
    (await app.notifications.seen()).map(({ source, body, page }) => [source, body, page]),
    [
      ['page', 'one', id],
      ['page', 'two', id],
    ],
  );
  await app.notifications.click('Mail');
  t.deepEqual(await app.window.clicks, ['two']);
  t.equal((await rejection(app.notifications.click('Mail', SOON))).code, 'timeout');
});

test("a page's Notification keeps its class and its checks", async (t, app) => {
  const facts = await app.page.evaluate(() => {
    class Own extends Notification {}
    const own = new Own(7, { data: { id: 1 }, icon: '/a.png' });
    const thrown = [[], ['a', { renotify: true }], ['a', { data: () => 1 }]].map((args) => {
      try {
        return new Notification(...args).title;
      } catch (error) {
        return error.name;
      }
    });
    const isBoth = own instanceof Own && own instanceof Notification;
    return [isBoth, own.title, own.data, own.icon === `${location.origin}/a.png`, thrown];
  });
  t.deepEqual(facts, [true, '7', { id: 1 }, true, ['TypeError', 'TypeError', 'DataCloneError']]);
});

test('one that its page closed or left cannot be clicked', async (t, app) => {
  await showInPage(app.page, 'Closed');
  await app.page.evaluate(
    () => new Promise((resolve) => ((window.shown.onclose = () => resolve()), window.shown.close())),
  );
  t.match((await rejection(app.notifications.click('Closed', SOON))).message, /was closed/);
  await showInPage(app.page, 'Left');
  await app.page.reload();
  t.match((await rejection(app.notifications.click('Left', SOON))).message, /document has gone/);
  await showInPage(app.page, 'Again', { body: 'before' });
  await app.page.reload();
  await Promise.all([app.notifications.click('Again'), showInPage(app.page, 'Again', { body: 'after' })]);
  t.deepEqual(await app.window.clicks, ['after']);
});

test('a reset forgets them, and a page without permission shows none', async (t, app) => {
  await showInMain(app, 'Old');
  await app.reset();
  t.match((await rejection(app.notifications.click('Old', SOON))).message, /None is showing/);
  await app.evaluate(({ session }) =>
    session.defaultSession.setPermissionRequestHandler((_page, _name, answer) => answer(false)),
  );
  t.equal(await showInPage(app.page, 'Denied'), 'error');
  t.deepEqual(await app.notifications.seen(), []);
});

test('a title that is no text is refused', async (t, app) => {
  const error = await rejection(app.notifications.click(3));
  t.equal(error.code, 'invalid_argument');
  t.match(error.message, /the title must be a string or a RegExp/);
});

test.close();

tape('notifications work in a packaged app', async (t) => {
  const executable = await packageApp(path.join(folder, '..', 'ways-sandboxed'));
  const app = await launch_electron({ executable });
  t.teardown(() => app.close());
  await app.firstWindow();
  await app.evaluate(() => void (global.events = []));
  await showInMain(app, 'Main', 'main');
  await showInPage(app.page, 'Page', { body: 'page' });
  await app.notifications.click('Main');
  await app.notifications.click('Page');
  t.deepEqual([await events(app), await app.window.clicks], [['show main', 'click main'], ['page']]);
});
