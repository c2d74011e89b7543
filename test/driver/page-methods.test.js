const path = require('node:path');
const { PNG } = require('pngjs');
const tape = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../support/packaged');
const { withPlainApp } = require('../support/page-apps');

const failure = (call) =>
  call.then(
    () => 'it passed',
    (error) => `${error.code}: ${error.message}`,
  );
const matches = (frame, query) => frame.evaluate((text) => matchMedia(text).matches, query);
const DARK = '(prefers-color-scheme: dark)';
const note = { name: 'né "1".bin', mimeType: 'text/x-note', buffer: Buffer.from([0, 200, 255]) };

withPlainApp(
  (test) => {
    test('setViewportSize resizes the window, within its limits', async (t, { near, open }) => {
      const page = await open(near('size'));
      await page.setViewportSize({ width: 500, height: 333 });
      t.deepEqual(await page.viewportSize(), { width: 500, height: 333 });
      t.deepEqual(await page.browserWindow.getContentSize(), [500, 333]);
      await page.browserWindow.setMinimumSize(400, 300);
      t.match(await failure(page.setViewportSize({ width: 100, height: 333 })), /minimum size is 400 by 300/);
      t.match(await failure(page.setViewportSize({ width: 1.5 })), /invalid_argument.*width must be a whole/);
      await page.browserWindow.hide();
      await page.setViewportSize({ width: 600, height: 400 });
      t.equal(await page.window.innerWidth, 600);
    });

    test('emulateMedia adds up, and reaches later frames of other sites', async (t, { near, far, open }) => {
      const page = await open(near('media'));
      await page.emulateMedia({ media: 'print' });
      t.ok(await matches(page, `print and ${DARK}`), "the launch's scheme stays");
      await page.goto(near('outer', { body: `<iframe src="${far('inner')}"></iframe>` }));
      const [, frame] = await page.frames();
      t.ok(await matches(frame, 'print'));
      await page.emulateMedia({ media: null, reducedMotion: 'reduce' });
      t.ok(await matches(frame, 'screen and (prefers-reduced-motion: reduce)'));
      t.match(await failure(page.emulateMedia({ colorScheme: 'blue' })), /one of light, dark/);
    });

    test('goBack and goForward cross documents, sites and fragments', async (t, { near, far, open }) => {
      const page = await open(near('one'));
      await page.goto(far('two'));
      await page.goto('#end');
      const seen = [];
      for (const method of ['goBack', 'goBack', 'goForward', 'goForward', 'goForward']) {
        await page[method]();
        seen.push((await page.url()).split('/').pop());
      }
      t.deepEqual(seen, ['two', 'one', 'two', 'two#end', 'two#end']);
    });

    test('setContent waits for what the HTML loads, and the page takes input', async (t, { near, open }) => {
      const page = await open(near('content'));
      const slow = `<img src="${near('slow', { delay: 1300 })}">`;
      await page.setContent(`${slow}<button onclick="this.append('é')">caf</button>`);
      t.deepEqual(await page.evaluate('[document.readyState, document.images[0].complete]'), [
        'complete',
        true,
      ]);
      await page.getByRole('button').click();
      t.equal(await page.getByRole('button').evaluate((button) => button.textContent), 'café');
    });

    test('setContent writes HTML with an iframe once', async (t, { near, open }) => {
      const page = await open(near('framed'));
      await page.setContent(
        '<script>window.runs = (window.runs ?? 0) + 1</script><iframe srcdoc="<p>in</p>"></iframe>',
      );
      t.equal(await page.frameLocator('iframe').locator('p').textContent(), 'in');
      t.equal(await page.window.runs, 1);
    });

    test('setContent can wait for DOMContentLoaded alone', async (t, { near, open }) => {
      const page = await open(near('parsed'));
      const html = `<script defer src="${near('slow', { delay: 400 })}"></script><img src="${near('never', { hang: 1 })}">
        <script>document.addEventListener('DOMContentLoaded', () => (window.parsed = true))</script>`;
      await page.setContent(html, { waitUntil: 'domcontentloaded' });
      t.deepEqual(await page.evaluate('[window.parsed, document.images[0].complete]'), [true, false]);
    });

    test('dropFiles refuses what is disabled or covered', async (t, { near, open }) => {
      const body = `<button disabled>off</button><h1 ondragenter="cover.hidden = false" ondragover="return false">zone</h1>
        <div id="cover" hidden style="position: fixed; inset: 0"></div><script>ondrop = () => (window.dropped = true)</script>`;
      const page = await open(near('refuse', { body }));
      const drop = (selector) => failure(page.locator(selector).dropFiles(__filename, { timeout: 1500 }));
      t.match(await drop('button'), /disabled|not enabled/);
      t.match(await drop('h1'), /covered by/);
      t.equal(await page.window.dropped, undefined);
    });

    test('bringToFront gives a window the focus', async (t, { near, open }) => {
      for (const page of [await open(near('a')), await open(near('b'))]) {
        await page.bringToFront();
        t.ok(await page.browserWindow.isFocused()._until(true));
      }
    });

    test('dispatchEvent and selectText act on an element', async (t, { near, open }) => {
      const body = '<p>some <b>text</b></p><input value="field"><i hidden></i>';
      const page = await open(near('events', { body }));
      await page.evaluate(() => {
        document.onkeydown = (event) => (window.got = [event.constructor.name, event.key, event.isTrusted]);
      });
      await page.locator('i').dispatchEvent('keydown', { key: 'x' });
      t.deepEqual(await page.window.got, ['KeyboardEvent', 'x', false]);
      await page.locator('p').selectText();
      t.equal(await page.evaluate('String(getSelection())'), 'some text');
      await page.locator('input').selectText();
      await page.keyboard.type('new');
      t.equal(await page.locator('input').inputValue(), 'new');
      t.match(await failure(page.locator('i').selectText({ timeout: 200 })), /element_not_visible|timeout/);
    });

    test('an input and its chooser take files in memory', async (t, { near, open }) => {
      const page = await open(
        near('files', { body: '<input type="file" onchange="window.file = files[0]">' }),
      );
      const input = page.locator('input');
      const read = () =>
        page.evaluate(async () => {
          const { file } = window;
          return [file.name, file.type, ...new Uint8Array(await file.arrayBuffer())];
        });
      await input.setInputFiles(note);
      t.deepEqual(await read(), [note.name, note.mimeType, 0, 200, 255]);
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), input.click()]);
      await chooser.setFiles({ ...note, name: 'second' });
      t.deepEqual(await read(), ['second', note.mimeType, 0, 200, 255]);
      t.match(await failure(input.setInputFiles([note, note])), /takes one file, not 2/);
      t.match(await failure(input.setInputFiles([note, __filename])), /all paths, or all/);
      t.match(
        await failure(input.setInputFiles({ ...note, buffer: Buffer.alloc(51 * 2 ** 20) })),
        /^limit_exceeded/,
      );
    });

    test('dropFiles gives real files, only to what accepts a drag', async (t, { near, far, open }) => {
      const drop = 'event.preventDefault(); window.file = event.dataTransfer.files[0]';
      const body = `<p ondrop="${drop}">deaf</p><h1 ondragover="return false" ondrop="${drop}">zone</h1>`;
      const framed = `${body}<iframe src="${far('inner', { body })}"></iframe>`;
      const page = await open(near('drop', { body: framed }));
      await page.locator('p').dropFiles(__filename);
      t.equal(await page.window.file, undefined);
      for (const frame of await page.frames()) {
        await frame.locator('h1').dropFiles(__filename);
        t.equal(await frame.window.file.name, 'page-methods.test.js');
        t.equal(await frame.window.file.text(), require('node:fs').readFileSync(__filename, 'utf8'));
      }
      t.match(await failure(page.locator('h1').dropFiles('nowhere.txt')), /there is no file/);
    });

    test('keyboard.compose sends the events of an input method', async (t, { near, open }) => {
      const page = await open(near('ime', { body: '<input>' }));
      await page.evaluate(() => {
        window.got = [];
        for (const stage of ['start', 'update', 'end'])
          addEventListener(`composition${stage}`, ({ data }) => window.got.push(`${stage} ${data}`));
      });
      await page.locator('input').click();
      await page.keyboard.compose('日本');
      t.deepEqual([...new Set(await page.window.got)], ['start ', 'update 日', 'update 日本', 'end 日本']);
      t.equal(await page.locator('input').inputValue(), '日本');
    });

    test("a window's screenshot shows its views", async (t, { app, near, open }) => {
      const filled = (color) => near(color, { body: `<style>html { background: ${color} }</style>` });
      const page = await open(filled('blue'));
      await app.evaluate(
        ({ BrowserView, BrowserWindow }, id, url) => {
          const view = new BrowserView();
          BrowserWindow.fromId(id).addBrowserView(view);
          view.setBounds({ x: 100, y: 50, width: 80, height: 60 });
          return view.webContents.loadURL(url);
        },
        await page.browserWindow.id,
        filled('red'),
      );
      const reds = async (options, ...points) => {
        const { data, width } = PNG.sync.read(await page.screenshot(options));
        return points.map(([x, y]) => data[(y * width + x) * 4]);
      };
      t.deepEqual(
        await reds({}, [99, 50], [100, 49], [100, 50], [179, 109], [180, 110]),
        [0, 0, 255, 255, 0],
      );
      await page.browserWindow.hide();
      t.deepEqual(await reds({ clip: { x: 95, y: 45, width: 20, height: 20 } }, [4, 4], [5, 5]), [0, 255]);
      const view = await app.findPage({ title: 'red' });
      t.match(await failure(view.setViewportSize({ width: 9, height: 9 })), /^unsupported/);
    });

    test('reset() undoes the size and the media', async (t, { app }) => {
      const size = await app.page.viewportSize();
      await app.page.setViewportSize({ width: 444, height: 333 });
      await app.page.emulateMedia({ colorScheme: 'light' });
      t.notOk(await matches(app.page, DARK));
      await app.reset();
      t.ok(await matches(app.page, DARK));
      t.equal(await app.window.innerHeight._until(size.height), size.height);
    });
  },
  { colorScheme: 'dark' },
);

tape('size, media, content and drops work in a packaged app', async (t) => {
  const executable = await packageApp(path.join(__dirname, '..', 'apps', 'ways-sandboxed'));
  const app = await launch_electron({ executable });
  t.teardown(() => app.close());
  const page = await app.firstWindow();
  await page.setViewportSize({ width: 500, height: 333 });
  await page.emulateMedia({ media: 'print' });
  t.ok(await matches(page, 'print and (width: 500px)'));
  await page.setContent('<input type="file">');
  await page.locator('input').dropFiles(__filename);
  t.match(await page.locator('input').inputValue(), /page-methods/);
});
