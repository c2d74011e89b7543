const test = require('tape');
const { launchPagesApp, withPlainApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');

const BRIEF = { timeout: 400 };
const BODY = `<script>seen = []</script><input><button onclick="seen.push('click')">Go</button>`;

withPlainApp(
  (it) => {
    /** Opens a window. `options.parent` is a window's id. */
    async function open({ app, near }, title, options = {}, body = BODY) {
      const url = near(title, { body });
      await app.evaluate(
        ({ BrowserWindow }, url, { parent, ...options }) =>
          new BrowserWindow({
            width: 300,
            height: 200,
            ...options,
            parent: parent && BrowserWindow.fromId(parent),
          }).loadURL(url),
        url,
        options,
      );
      return app.findPage({ url });
    }

    it('a click or a key gives its window the focus, and takes it from the other page', async (t, tools) => {
      const [left, right] = [
        await open(tools, 'Left', { x: 0, y: 0 }),
        await open(tools, 'Right', { x: 400, y: 0 }),
      ];
      for (const [page, other, input] of [
        [left, right, () => left.locator('input').click()],
        [right, left, () => right.keyboard.press('F2')],
        [left, right, () => left.locator('input').fill('a')],
        [right, left, () => right.mouse.click(5, 100)],
      ]) {
        await input();
        t.equal(await tools.app.main.BrowserWindow.getFocusedWindow().getTitle(), await page.title());
        t.equal(await page.window.document.hasFocus(), true);
        t.equal(await other.window.document.hasFocus()._until(false), false);
      }
    });

    it('input takes the focus back from a window that has only just asked for it', async (t, tools) => {
      const [left, right] = [
        await open(tools, 'Left', { x: 0, y: 0 }),
        await open(tools, 'Right', { x: 400, y: 0 }),
      ];
      const focused = () => tools.app.main.BrowserWindow.getFocusedWindow().getTitle();
      for (const [name, input] of Object.entries({
        click: () => left.locator('input').click(),
        key: () => left.keyboard.press('F2'),
        bringToFront: () => left.bringToFront(),
      })) {
        const seen = [];
        for (let round = 0; round < 10; round++) {
          await right.browserWindow[round % 2 ? 'show' : 'focus']();
          await input();
          seen.push(await focused());
        }
        t.deepEqual(seen, Array(10).fill('Left'), name);
      }
    });

    it('a window behind its modal child, or a disabled one, takes no input', async (t, tools) => {
      const page = await open(tools, 'Parent');
      const ask = await open(tools, 'Ask', { parent: await page.browserWindow.id, modal: true });
      for (const input of [
        () => page.locator('button').click(BRIEF),
        () => page.locator('input').fill('a', BRIEF),
        () => page.keyboard.press('a'),
      ])
        t.match((await rejection(input())).message, /behind the modal window "Ask"/);
      await ask.close();
      await page.browserWindow.setEnabled(false);
      t.match((await rejection(page.locator('button').click(BRIEF))).message, /disabled, by setEnabled/);
      await page.browserWindow.setEnabled(true);
      await page.locator('button').click();
      t.deepEqual([await page.window.seen, await page.locator('input').inputValue()], [['click'], '']);
    });

    it('the bare mouse cannot press in a drag region', async (t, tools) => {
      const body = `<script>seen = []; onmousedown = ({ y }) => seen.push(y)</script>
      <header style="height:80px;-webkit-app-region:drag"></header>`;
      const { mouse, window } = await open(tools, 'Frameless', { frame: false }, body);
      t.match((await rejection(mouse.click(50, 40))).message, /at 50, 40 .*drag region/);
      await mouse.move(60, 40);
      t.match((await rejection(mouse.down())).message, /at 60, 40 .*drag region/);
      await mouse.click(50, 150);
      t.deepEqual(await window.seen, [150]);
    });

    for (const show of [false, true]) {
      it(`a window that was ${show ? 'hidden after a click' : 'never shown'} gives fresh pictures, takes input and stays hidden`, async (t, tools) => {
        const page = await open(tools, 'Tray', { show });
        if (show) {
          await page.locator('input').click();
          await page.browserWindow.hide();
          t.equal(await page.window.document.visibilityState._until('hidden'), 'hidden');
        }
        const before = await page.screenshot();
        await page.evaluate(() => void (document.body.style.background = 'red'));
        t.notOk(before.equals(await page.screenshot()), 'the picture shows the change');
        if (show) t.equal(await page.window.document.visibilityState._until('hidden'), 'hidden');
        t.equal((await page.locator('button').screenshot()).toString('latin1', 1, 4), 'PNG');
        await page.locator('input').pressSequentially('ab');
        await page.locator('button').click();
        t.deepEqual([await page.window.seen, await page.locator('input').inputValue()], [['click'], 'ab']);
        t.equal(await page.browserWindow.isVisible(), false);
      });
    }

    it("a wait in a hidden window leaves the app's frame subscription running", async (t, tools) => {
      const page = await open(tools, 'Mirror', { show: false });
      await tools.app.evaluate(
        ({ BrowserWindow, global: { counts } }, id) => {
          counts.frames = 0;
          BrowserWindow.fromId(id).webContents.beginFrameSubscription(() => counts.frames++);
        },
        await page.browserWindow.id,
      );
      await rejection(page.locator('nav').click(BRIEF));
      await tools.count('frames')._set(0);
      await page.evaluate(() => void document.body.animate({ background: ['red', 'blue'] }, 60_000));
      t.ok(await tools.count('frames')._until((frames) => frames > 5));
    });

    it('maximize() on the private display says that it needs a window manager', async (t, { app }) => {
      await app.page.browserWindow.maximize();
      t.match((await app.logs()).map(({ text }) => text).join('\n'), /maximize\(\) needs a window manager/);
    });
  },
  { timeout: 3000, headless: true },
);

test('app.exit() while an action keeps the page drawing ends with its own code', async (t) => {
  const app = await launchPagesApp('plain');
  t.teardown(() => app.close());
  await app.page.evaluate(() => void document.body.animate({ background: ['red', 'blue'] }, 60_000));
  // Electron crashes if it exits during capturePage, so any use of that ends the app with another code.
  await app.evaluate(({ app, BrowserWindow }) => {
    const contents = BrowserWindow.fromId(1).webContents;
    const capture = contents.capturePage.bind(contents);
    contents.capturePage = (...args) => (setTimeout(() => app.exit(4), 4), capture(...args));
    setTimeout(() => app.exit(3), 500);
  });
  t.match((await rejection(app.page.locator('nav').click())).message, /exited with code 3/);
});
