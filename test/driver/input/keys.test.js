const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { withPlainApp } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');

const BRIEF = { timeout: 400 };

withPlainApp(
  (it) => {
    async function show({ app, near }, body) {
      await app.page.goto(near('keys', { body: `<script>seen = []</script>${body}` }));
      return { page: app.page, $: (css) => app.page.locator(css), seen: () => app.window.seen.splice(0) };
    }

    it('keys for an element that cannot take the focus go to no other', async (t, tools) => {
      const { $ } = await show(tools, '<input id=other><p>Text</p><div inert><input id=idle></div>');
      await $('#other').focus();
      t.match((await rejection($('p').press('a', BRIEF))).message, /would go to <input id="other"/);
      t.match((await rejection($('#idle').fill('a', BRIEF))).message, /in the inert <div/);
      t.equal(await $('#other').inputValue(), '');
    });

    it('fields behind a modal dialog take nothing until it closes', async (t, tools) => {
      const { $ } = await show(
        tools,
        `<input id=back><select><option>a<option>b</select><input type=file>
      <dialog id=ask><input id=front></dialog><script>ask.showModal()</script>`,
      );
      for (const action of [
        () => $('#back').fill('a', BRIEF),
        () => $('#back').pressSequentially('a', BRIEF),
        () => $('select').selectOption('b', BRIEF),
        () => $('[type=file]').setInputFiles(__filename, BRIEF),
      ])
        t.match((await rejection(action())).message, /behind the modal dialog/);
      t.equal(await $('#front').inputValue(), '');
      await $('#ask').element.close();
      await $('#back').fill('free');
      t.equal(await $('#back').inputValue(), 'free');
    });

    it('a key is held back from an element that steals the focus', async (t, tools) => {
      const { $ } = await show(
        tools,
        '<input id=wanted onfocus="queueMicrotask(() => thief.focus())"><input id=thief>',
      );
      for (const action of ['fill', 'press', 'pressSequentially']) {
        const { message } = await rejection($('#wanted')[action]('a', { timeout: 1500 }));
        t.match(message, /focus.* <input id="thief"/, action);
      }
      t.equal(await $('#thief').inputValue(), '');
    });

    it('later keys follow the focus, which a timer of no delay has moved on', async (t, tools) => {
      const digit = '<input maxlength=1 oninput="setTimeout(() => this.nextSibling?.focus())">';
      const { $ } = await show(tools, `<p>${digit.repeat(4)}</p>`);
      await $('input').first().pressSequentially('2468');
      t.deepEqual(await $('input').evaluateAll((all) => all.map(({ value }) => value)), [...'2468']);
    });

    it("the page's timers run between the events of a chord", async (t, tools) => {
      const { page, seen } = await show(
        tools,
        `<script>onkeydown = onkeyup = ({ key }) => (seen.push(key), setTimeout(() => seen.push('timer')))</script>`,
      );
      await page.keyboard.press('Shift+F2');
      t.equal((await seen()).slice(0, 7).join(' '), 'Shift timer F2 timer F2 timer Shift');
    });

    it("keys for the body, media keys among them, stay out of the page's only field", async (t, tools) => {
      const { $, seen } = await show(
        tools,
        `<input value=draft><script>onkeydown = ({ target, key }) => void seen.push(target.localName + ' ' + key)</script>`,
      );
      for (const key of ['?', 'MediaPlayPause', 'AudioVolumeUp']) await $('body').press(key);
      t.deepEqual(await seen(), ['body ?', 'body MediaPlayPause', 'body AudioVolumeUp']);
      t.equal(await $('input').inputValue(), 'draft');
    });

    it('before-input-event hears each key once, and can keep it from the page', async (t, tools) => {
      const { $ } = await show(tools, '<input>');
      await tools.app.evaluate(({ BrowserWindow, global }) => {
        global.heard = [];
        BrowserWindow.fromId(1).webContents.on('before-input-event', (event, { type, key, shift }) => {
          global.heard.push(`${type} ${key}${shift ? ' shifted' : ''}`);
          if (key === 'x') event.preventDefault();
        });
      });
      await $('input').press('Shift+A');
      t.deepEqual(await tools.app.main.global.heard, [
        'keyDown Shift shifted',
        'keyDown A shifted',
        'keyUp A shifted',
        'keyUp Shift',
      ]);
      await $('input').pressSequentially('xbx');
      t.equal(await $('input').inputValue(), 'Ab');
      await tools.app.page.browserWindow.webContents.removeAllListeners('before-input-event');
    });

    it('a global shortcut takes its key, once, for as long as it is registered', async (t, tools) => {
      const { app, count } = tools;
      const { page, seen } = await show(
        tools,
        '<script>onkeydown = ({ code }) => void seen.push(code)</script>',
      );
      await app.evaluate(({ globalShortcut, global: { counts } }) => {
        counts.shortcut = 0;
        globalShortcut.register('Shift+F9', () => counts.shortcut++);
      });
      await page.keyboard.press('Shift+F9');
      t.deepEqual([await count('shortcut'), await seen()], [1, ['ShiftLeft']]);
      await app.main.globalShortcut.unregisterAll();
      await page.keyboard.press('Shift+F9');
      t.deepEqual([await count('shortcut'), await seen()], [1, ['ShiftLeft', 'F9']]);
    });

    it('a context menu is gone after a choice, and after Escape, which the page does not get', async (t, tools) => {
      const { app } = tools;
      const { page, seen } = await show(
        tools,
        '<script>onkeydown = ({ key }) => void seen.push(key)</script>',
      );
      for (const close of [() => app.contextMenu.click('Pin'), () => page.keyboard.press('Escape')]) {
        await app.evaluate(({ Menu }) => Menu.buildFromTemplate([{ label: 'Pin' }]).popup());
        await close();
        t.match((await rejection(app.contextMenu.click('Pin'))).message, /has closed again/);
      }
      t.deepEqual(await seen(), []);
    });

    it('Escape cancels a drag, so that letting go drops nothing', async (t, tools) => {
      const { page, $, seen } = await show(
        tools,
        `<p id=song draggable=true ondragend="seen.push('end')">Song</p>
      <p id=bin ondragover="event.preventDefault()" ondrop="seen.push('drop')">Bin</p>`,
      );
      await $('#song').hover();
      await page.mouse.down();
      await $('#bin').hover();
      await $('#bin').hover();
      await page.keyboard.press('Escape');
      await page.mouse.up();
      t.deepEqual(await seen(), ['end']);
    });

    it('reset() lets go of keys and buttons', async (t, tools) => {
      await tools.app.page.keyboard.down('Shift');
      await tools.app.page.mouse.down({ button: 'middle' });
      await tools.app.reset();
      const { $, seen } = await show(
        tools,
        '<button onclick="seen.push(event.shiftKey, event.buttons)">Go</button>',
      );
      await $('button').click();
      t.deepEqual(await seen(), [false, 0]);
    });

    it('a folder input has its files when the call resolves, and takes nothing else', async (t, tools) => {
      const album = fs.mkdtempSync(path.join(os.tmpdir(), 'album é '));
      t.teardown(() => fs.rmSync(album, { recursive: true }));
      fs.mkdirSync(path.join(album, 'inner'));
      for (const name of ['one.txt', 'inner/two.txt']) fs.writeFileSync(path.join(album, name), name);
      const { $ } = await show(tools, '<input id=folder type=file webkitdirectory><input id=file type=file>');
      for (const time of ['first', 'second']) {
        await $('#folder').setInputFiles(album);
        const names = await $('#folder').evaluate(({ files }) => [...files].map(({ name }) => name).sort());
        t.deepEqual(names, ['one.txt', 'two.txt'], `the ${time} time`);
      }
      t.match((await rejection($('#folder').setInputFiles(__filename))).message, /takes a folder/);
      t.match((await rejection($('#file').setInputFiles(album))).message, /takes files/);
    });
  },
  { timeout: 3000 },
);
