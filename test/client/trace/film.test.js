const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const test = require('tape');
const { connect } = require('penning');
const { expect } = require('penning/test');
const { startChromium } = require('../../support/chromium');
const { launchPagesApp, withPlainApp } = require('../../support/page-apps');

const BODY = '<canvas style="position: fixed; inset: 0; width: 100%; height: 100%"></canvas>';
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'penning-film-'));
test.onFinish(() => fs.rmSync(folder, { recursive: true, force: true }));

const paint = (page, colour) =>
  page.evaluate((fillStyle) => {
    Object.assign(document.querySelector('canvas').getContext('2d'), { fillStyle }).fillRect(0, 0, 300, 150);
  }, colour);

/** The film of the trace so far: each frame's time, longest side, and the colour in its middle. */
async function filmOf(app, decoder) {
  const file = await app.report(folder);
  const tags = fs.readFileSync(file, 'utf8').matchAll(/<img [^>]*data-time="(\d+)"[^>]* src="([^"]+)"/g);
  const frames = [...tags].map(([, time, image]) => ({ time: Number(time), image }));
  return decoder.evaluate(
    ({ nativeImage }, all) =>
      all.map(({ image, time }) => {
        const picture = nativeImage.createFromDataURL(image);
        const { width, height } = picture.getSize();
        const [b, g, r] = picture.crop({ x: width >> 1, y: height >> 1, width: 1, height: 1 }).toBitmap();
        const colour = { 100: 'red', 10: 'lime', 1: 'blue' }[(r >> 7) * 100 + (g >> 7) * 10 + (b >> 7)];
        return { time, side: Math.max(width, height), colour };
      }),
    frames,
  );
}

/** Paints the page's canvas, and gives the first frame that shows it. */
async function filmed(app, page, colour, decoder = app) {
  await paint(page, colour);
  let frame;
  const find = async () => (frame = (await filmOf(app, decoder)).find((each) => each.colour === colour));
  await expect.poll(find, { timeout: 20_000 }).toBeTruthy();
  return frame;
}

withPlainApp((it) => {
  const traced = (title, body) =>
    it(title, async (t, tools) => {
      await tools.app.trace.start({ snapshots: false });
      await body(t, tools).finally(() => tools.app.trace.stop());
    });

  traced('the film shows a canvas, in a new window and after a change of process', async (t, tools) => {
    const { app, open, near, far } = tools;
    const page = await open(near('first', { body: BODY }));
    await page.setViewportSize({ width: 900, height: 500 });
    const before = Date.now();
    const { side, time } = await filmed(app, page, 'red');
    t.equal(side, 640, 'the picture is scaled down');
    t.ok(time >= before - 50 && time <= Date.now() + 50, 'it has the time of day');
    await page.goto(far('second', { body: BODY }));
    t.ok((await filmed(app, page, 'blue')).time > time);
  });

  for (const [kind, options] of Object.entries({
    'was never shown': { show: false },
    'draws offscreen': { show: false, webPreferences: { offscreen: true } },
  })) {
    traced(`a window that ${kind} is filmed, and stays hidden`, async (t, { app, near }) => {
      const url = near('hidden', { body: BODY });
      await app.evaluate(({ BrowserWindow }, how, to) => new BrowserWindow(how).loadURL(to), options, url);
      const page = await app.findPage({ url });
      await filmed(app, page, 'lime');
      t.equal(await page.browserWindow.isVisible(), false);
    });
  }

  traced("the app's own frame subscription runs, and the film goes on after it", async (t, tools) => {
    const { app, open, near, count } = tools;
    const page = await open(near('mirror', { body: BODY }));
    await app.evaluate(
      ({ BrowserWindow, global: { counts } }, id) => {
        counts.frames = 0;
        BrowserWindow.fromId(id).webContents.beginFrameSubscription(() => counts.frames++);
      },
      await page.browserWindow.id,
    );
    await paint(page, 'red');
    t.ok(await count('frames')._until((frames) => frames > 0));
    await page.browserWindow.webContents.endFrameSubscription();
    t.equal((await filmed(app, page, 'blue')).colour, 'blue');
  });

  traced('the film goes on when a crashed page is reloaded', async (t, { app, open, far }) => {
    const page = await open(far('crash', { body: BODY }));
    const crashed = page.waitForEvent('crash');
    await app.evaluate(
      ({ BrowserWindow }, id) =>
        process.kill(BrowserWindow.fromId(id).webContents.getOSProcessId(), 'SIGKILL'),
      await page.browserWindow.id,
    );
    await crashed;
    await page.reload();
    t.equal((await filmed(app, page, 'red')).colour, 'red');
  });

  it('a page is filmed through a DevTools port', async (t, { app, near }) => {
    const browser = await startChromium(near('port', { body: BODY }));
    const remote = await connect({ devtools: browser.port });
    t.teardown(() => remote.close().finally(browser.stop));
    await remote.page.locator('canvas').waitFor();
    await remote.trace.start({ snapshots: false });
    for (const colour of ['red', 'lime', 'blue'])
      t.ok((await filmed(remote, remote.page, colour, app)).side > 16, colour);
    await remote.trace.stop();
  });
});

test('an app that exits while it is filmed ends with its own code', async (t) => {
  const app = await launchPagesApp('plain');
  t.teardown(() => app.close());
  await app.trace.start({ snapshots: false });
  await app.page.setContent(BODY);
  await app.page.evaluate(() => void document.body.animate({ opacity: [1, 0.9] }, 60_000));
  await filmed(app, app.page, 'red');
  await app.evaluate(({ app }) => void setImmediate(() => app.exit(3)));
  t.deepEqual(await app.waitForExit(), { code: 3, signal: null });
});
