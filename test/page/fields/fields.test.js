const path = require('node:path');
const { rejection } = require('../../support/rejection');
const { serveFolders } = require('../../support/todomvc');
const { inEachEngine } = require('./engines');

const UNICODE = 'e\u0301 ñ 👩‍👩‍👧 🇫🇷 日本語 שלום <b>"\\';
const PICKED = {
  date: '2024-02-29',
  time: '13:05',
  'datetime-local': '2024-02-29T13:05',
  month: '2024-02',
  week: '2024-W09',
  color: '#ff8800',
  range: '70',
};
const serve = () => serveFolders({ '/': path.join(__dirname, '..', '..', 'apps', 'foreign-editors') });

/** Replaces the page's body, and gives its first element. `window.events` lists its input events. */
async function show(page, html) {
  await page.evaluate((html) => {
    document.body.innerHTML = html;
    window.events = [];
    document.body.oninput = document.body.onchange = (event) =>
      window.events.push(event.isTrusted ? `trusted ${event.type}` : event.type);
  }, html);
  return page.locator('body > *').first();
}

inEachEngine(serve, (test) => {
  test('keys sent right after a navigation arrive', async (t, page, site) => {
    for (const round of [1, 2, 3]) {
      await page.goto(`${site.origin}/?${round}`);
      await page.locator('#late').pressSequentially('abc');
      t.equal(await page.locator('#late textarea').inputValue(), 'abc');
    }
  });

  test('fill waits for an editor that applies a paste later', async (t, page) => {
    for (const id of ['#late', '#unmirrored']) {
      await page.locator(id).fill('a(\n  b');
      t.equal(await page.locator(id).element.model, 'a(\n  b', id);
    }
  });

  test('filling with a lone bracket does not wrap the old text', async (t, page) => {
    await page.locator('#wrapping').fill('(');
    t.equal(await page.locator('#wrapping').textContent(), '(');
  });

  test('fill replaces the text with one trusted event, and clear empties it', async (t, page) => {
    const input = await show(page, '<input value="old">');
    await input.fill('new');
    t.deepEqual([await input.inputValue(), await page.window.events], ['new', ['trusted input']]);
    await input.clear();
    t.equal(await input.inputValue(), '');
  });

  test('any Unicode text arrives unchanged, filled or typed', async (t, page) => {
    for (const html of ['<input value=old>', '<textarea>old</textarea>', '<p contenteditable>o<br>ld</p>']) {
      const field = await show(page, html);
      const read = () => field.element._run((element) => element.value ?? element.textContent);
      for (const text of [UNICODE, '(']) {
        await field.fill(text);
        t.equal(await read(), text, `fill in ${html}`);
      }
      await field.clear();
      await field.pressSequentially(UNICODE);
      t.equal(await read(), UNICODE, `typing in ${html}`);
    }
  });

  test('newlines arrive in a textarea and a contenteditable', async (t, page) => {
    const area = await show(page, '<textarea>old</textarea><div contenteditable>old</div>');
    await area.fill('\na\r\n\n\tb\n');
    await area.pressSequentially('c\nd');
    t.equal(await area.inputValue(), '\na\n\n\tb\nc\nd');
    await page.locator('[contenteditable]').fill('a\nb');
    t.equal(await page.locator('[contenteditable]').innerText(), 'a\nb');
  });

  test('filling part of a contenteditable leaves the rest', async (t, page) => {
    await show(page, '<div contenteditable><p>one</p><p>two</p></div>');
    await page.getByText('two').fill('three');
    t.deepEqual(await page.locator('p').allTextContents(), ['one', 'three']);
  });

  test('inputs with a picker take a value, and announce it', async (t, page) => {
    for (const [type, value] of Object.entries(PICKED)) {
      const input = await show(page, `<input type="${type}">`);
      await input.fill(value);
      t.deepEqual([await input.inputValue(), await page.window.events], [value, ['input', 'change']], type);
    }
  });

  test('typing starts at the beginning of an unfocused input, and carries on in a focused one', async (t, page) => {
    const input = await show(page, '<input><button>Other</button>');
    await input.fill('world');
    await page.getByRole('button').focus();
    await input.pressSequentially('hello');
    await input.press('Space');
    t.equal(await input.inputValue(), 'hello world');
  });

  test('inputs that expose no cursor are typed into', async (t, page) => {
    const input = await show(page, '<input type="number">');
    await input.pressSequentially('-1.5');
    t.equal(await input.inputValue(), '-1.5');
  });

  test('fill waits until a field is editable', async (t, page) => {
    const input = await show(page, '<input readonly>');
    t.match((await rejection(input.fill('a', { timeout: 300 }))).message, /is read-only/);
    await Promise.all([input.fill('b'), input.element._wait(20).removeAttribute('readonly')]);
    t.equal(await input.inputValue(), 'b');
  });

  test('what cannot take the text says why', async (t, page) => {
    for (const [html, text, message] of [
      ['<input type="date">', '29/02/2024', /does not accept the value "29\/02\/2024".*like "2024-12-31"/],
      ['<input type="range" max="10">', '11', /a number from 0 to 10, in steps of 1/],
      ['<input type="number">', 'ten', /takes a number, not "ten"/],
      ['<input type="checkbox">', 'on', /takes no text\. Use check\(\)/],
      ['<p>Text</p>', 'a', /is not an input, a textarea, a contenteditable or an editor/],
    ]) {
      const error = await rejection((await show(page, html)).fill(text));
      t.equal(error.code, 'invalid_argument');
      t.match(error.message, message);
    }
  });
});
