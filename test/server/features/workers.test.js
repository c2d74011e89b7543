const path = require('node:path');
const { setTimeout: delay } = require('node:timers/promises');
const test = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { rejection } = require('../../support/rejection');

const folder = path.join(__dirname, '..', '..', 'apps', 'workers');

/** Waits until the logs have `text`, and describes every entry that does. */
async function logged(app, text) {
  for (const deadline = Date.now() + 10_000; Date.now() < deadline; await delay(10)) {
    const found = (await app.logs()).filter((entry) => entry.text.includes(text));
    if (found.length > 0)
      return found.map(({ source, level, uncaught }) => `${source} ${level}${uncaught ? ' uncaught' : ''}`);
  }
  return [];
}

test('Workers, utility processes and the tray icon', async (suite) => {
  const app = await launch_electron({ app: folder });
  suite.teardown(() => app.close());
  const { global } = app.main;

  const starters = {
    web: () => void new Worker('web.js'),
    shared: () => void (window.shared = new SharedWorker('shared.js')),
    service: () => void navigator.serviceWorker.register('service.js'),
  };
  for (const [kind, start] of Object.entries(starters)) {
    suite.test(`a ${kind} worker's lines are logged once, with two pages open`, async (t) => {
      if (kind === 'web') await global.openWindow();
      await app.page.evaluate(start);
      t.deepEqual(await logged(app, `${kind} broke`), ['worker error uncaught']);
      t.deepEqual(await logged(app, `${kind} says 1`), ['worker log']);
      t.deepEqual(await logged(app, `${kind} warns`), ['worker warn']);
      const { url } = (await app.logs()).find(({ text }) => text === `${kind} warns`);
      t.ok(url.endsWith(`/${kind}.js`));
    });
  }

  suite.test('no error of a worker is repeated later', async (t) => {
    t.deepEqual(await logged(app, ' broke'), Array(3).fill('worker error uncaught'));
  });

  suite.test("a thread's output and its last error are logged", async (t) => {
    await global.startThread();
    t.deepEqual(await logged(app, 'thread says 1'), ['worker log']);
    t.deepEqual(await logged(app, 'thread warns'), ['worker error']);
    t.deepEqual(await logged(app, 'thread broke'), ['worker error uncaught']);
  });

  suite.test("a utility process's output is logged, and the app sees the streams it asked for", async (t) => {
    t.equal(await global.fork('inheriting'), null);
    t.equal(await global.fork('piped', { stdio: 'pipe' }), 'piped says é\n');
    for (const name of ['inheriting', 'piped']) {
      t.deepEqual(await logged(app, `${name} says é`), ['utility log']);
      t.deepEqual(await logged(app, `${name} complains`), ['utility error']);
    }
  });

  suite.test('clickIcon() clicks the newest tray that is left, and fails with none', async (t) => {
    await global.addTray('older');
    await global.addTray('newer');
    for (const name of ['newer', 'older']) {
      await app.tray.clickIcon();
      t.deepEqual(await global.clicks.splice(0), [[name, false, 'number', 'number']]);
      await global[name].destroy();
    }
    t.match((await rejection(app.tray.clickIcon())).message, /no tray icon that listens for "click"/);
  });
});

test("a packaged app's utility process is logged, and its tray icon takes a click", async (t) => {
  const app = await launch_electron({ executablePath: await packageApp(folder, { asar: true }) });
  t.teardown(() => app.close());
  await app.page.title();
  await app.main.global.fork('packaged');
  t.deepEqual(await logged(app, 'packaged says'), ['utility log']);
  await app.main.global.addTray('tray');
  await app.tray.clickIcon();
  t.equal(await app.main.global.clicks.length, 1);
});
