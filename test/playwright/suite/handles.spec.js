const path = require('node:path');
const { launchOptions } = require('./launch-options');
const { test, expect, errors, _electron } = require('./tool');

const CONTENT = `
  <ul><li class="a">One</li><li>Two</li><li>Three</li></ul>
  <ol><li>Other</li></ol>
  <button onclick="this.textContent = event.isTrusted ? 'Clicked' : 'Faked'">Go</button>
  <input id="name" /><input id="agree" type="checkbox" /><input id="off" disabled />
  <select><option>Red</option><option value="g">Green</option></select>
  <p hidden>Late</p>`;

let app, page;
const show = (html) => page.evaluate((text) => void (document.querySelector('main').innerHTML = text), html);

test.beforeAll(async () => {
  app = await _electron.launch(launchOptions(path.join(__dirname, 'handles-app')));
  page = await app.firstWindow();
  await page.waitForSelector('main', { state: 'attached' });
});
test.beforeEach(() => show(CONTENT));
test.afterAll(() => app.close());

test.describe('JSHandle', () => {
  test('stands for a live object', async () => {
    const handle = await page.evaluateHandle((count) => (window.state = { count }), 1);
    await handle.evaluate((state, step) => (state.count += step), 2);
    expect(await page.evaluate('state.count')).toBe(3);
    expect(await handle.jsonValue()).toEqual({ count: 3 });
    expect(handle.asElement()).toBeNull();
  });

  test('holds primitives and awaited promises, and prints them', async () => {
    const handles = await Promise.all(
      ['5', 'null', 'undefined', 'Promise.resolve("a")'].map((source) => page.evaluateHandle(source)),
    );
    expect(await Promise.all(handles.map((handle) => handle.jsonValue()))).toEqual([5, null, undefined, 'a']);
    expect(handles.map(String)).toEqual(['5', 'null', 'undefined', 'a']);
  });

  test('is an argument at any depth', async () => {
    const [list, item] = [await page.evaluateHandle(() => (window.list = [1])), await page.$('li')];
    const read = ({ deep: [{ list }], item }) => [list === window.list, item.textContent];
    expect(await page.evaluate(read, { deep: [{ list }], item })).toEqual([true, 'One']);
    expect(await page.locator('ul').evaluate((ul, li) => ul.contains(li), item)).toBe(true);
  });

  test('gives its properties as handles', async () => {
    const handle = await page.evaluateHandle(() => ({ then: 1, _get: 2, body: document.body }));
    expect(await (await handle.getProperty('_get')).jsonValue()).toBe(2);
    expect(await (await handle.getProperty('absent')).jsonValue()).toBeUndefined();
    const properties = await handle.getProperties();
    expect([...properties.keys()]).toEqual(['then', '_get', 'body']);
    expect(await properties.get('body').asElement().isVisible()).toBe(true);
  });

  test('holds a function without calling it', async () => {
    const handle = await page.evaluateHandle(() => (number) => number + 1);
    expect(await handle.evaluate((next) => next(1))).toBe(2);
  });

  test('passes on what its function throws', async () => {
    const handle = await page.evaluateHandle(() => window);
    await expect(handle.evaluate(() => Promise.reject(new Error('broken')))).rejects.toThrow('broken');
  });

  test('fails once disposed, and may be disposed twice', async () => {
    const handle = await page.evaluateHandle(() => ({}));
    await handle.dispose();
    await handle.dispose();
    await expect(handle.jsonValue()).rejects.toThrow(/closed|disposed|released/);
  });

  test('works in the main process', async () => {
    const map = await app.evaluateHandle(({ app }, key) => new Map([[key, app.getName()]]), 'name');
    expect(await app.evaluate((_electron, { map }) => map.get('name'), { map })).toBe('handles-app');
    const keys = await map.evaluateHandle((map) => [...map.keys()]);
    expect(await keys.jsonValue()).toEqual(['name']);
  });

  test('of a BrowserWindow is that window', async () => {
    const window = await app.browserWindow(page);
    expect(
      await app.evaluate(({ BrowserWindow }, own) => BrowserWindow.getAllWindows()[0] === own, window),
    ).toBe(true);
    await expect(page.evaluate((foreign) => typeof foreign, window)).rejects.toThrow();
  });

  test('comes from waitForFunction', async () => {
    for (const polling of ['raf', 10]) {
      await page.evaluate('window.tries = 0');
      const handle = await page.waitForFunction((least) => ++window.tries >= least && document.body, 3, {
        polling,
      });
      expect(await handle.asElement().evaluate((body) => [body.localName, window.tries])).toEqual([
        'body',
        3,
      ]);
    }
    await expect(page.waitForFunction(() => false, null, { timeout: 100 })).rejects.toThrow(
      errors.TimeoutError,
    );
  });

  test('comes from a waitForFunction that outlasts a reload', async () => {
    await page.evaluate('window.old = true');
    const waiting = page.waitForFunction(() => !window.old && 'new');
    await page.reload();
    expect(await (await waiting).jsonValue()).toBe('new');
  });
});

test.describe('selector queries', () => {
  test('$ gives the first match or null, and can be strict', async () => {
    expect(await (await page.$('li')).textContent()).toBe('One');
    expect(await page.$('ul')).not.toBeNull();
    expect(await page.$('table')).toBeNull();
    await expect(page.$('li', { strict: true })).rejects.toThrow('strict mode violation');
  });

  test('$$ and elementHandles give every match', async () => {
    const texts = (handles) => Promise.all(handles.map((handle) => handle.innerText()));
    expect(await texts(await page.$$('ul li'))).toEqual(['One', 'Two', 'Three']);
    expect(await texts(await page.getByText(/^T/).elementHandles())).toEqual(['Two', 'Three']);
    expect(await page.$$('table')).toEqual([]);
  });

  test('$eval takes the first match, and does not wait', async () => {
    expect(await page.$eval('li', (li, end) => li.textContent + end, '!')).toBe('One!');
    await expect(page.$eval('table', () => 1)).rejects.toThrow(/find element matching selector "table"/);
  });

  test('$$eval takes all matches', async () => {
    expect(await page.$$eval('li', (all, more) => all.length + more, 1)).toBe(5);
    expect(await page.$$eval('table', (all) => all.length)).toBe(0);
  });

  test('a handle looks only inside its element', async () => {
    const list = await page.$('ol');
    expect(await list.$eval('li', (li) => li.textContent)).toBe('Other');
    expect(await list.$$('li')).toHaveLength(1);
    expect(await list.$('text=One')).toBeNull();
    expect(await (await list.$('xpath=..')).evaluate((parent) => parent.localName)).toBe('main');
    const waiting = list.waitForSelector('b');
    await list.evaluate((ol) => ol.insertAdjacentHTML('beforeend', '<b>New</b>'));
    expect(await (await waiting).innerHTML()).toBe('New');
  });

  test('waitForSelector waits for each state', async () => {
    await expect(page.waitForSelector('p', { timeout: 100 })).rejects.toThrow(errors.TimeoutError);
    expect(await page.waitForSelector('p', { state: 'hidden' })).toBeNull();
    const hidden = await page.waitForSelector('p', { state: 'attached' });
    const waiting = page.waitForSelector('p');
    await hidden.evaluate((p) => (p.hidden = false));
    expect(await (await waiting).isVisible()).toBe(true);
    await hidden.evaluate((p) => p.remove());
    expect(await page.waitForSelector('p', { state: 'detached' })).toBeNull();
  });

  test('a locator gives a handle of its element, or of a result', async () => {
    expect(await (await page.getByText('One').elementHandle()).getAttribute('class')).toBe('a');
    const last = await page.locator('ul').evaluateHandle((ul, index) => ul.children[index], 2);
    expect(await last.innerText()).toBe('Three');
    await expect(page.locator('table').elementHandle({ timeout: 100 })).rejects.toThrow(errors.TimeoutError);
  });
});

test.describe('ElementHandle', () => {
  test('clicks with trusted input', async () => {
    await (await page.evaluateHandle(() => document.querySelector('button'))).click();
    await expect(page.getByRole('button')).toHaveText('Clicked');
  });

  test('fills in a form', async () => {
    const [name, agree, colour] = [await page.$('#name'), await page.$('#agree'), await page.$('select')];
    await name.fill('old');
    await name.selectText();
    await name.type('news');
    await name.press('Backspace');
    await agree.check();
    expect(await colour.selectOption({ label: 'Green' })).toEqual(['g']);
    expect([await name.inputValue(), await agree.isChecked()]).toEqual(['new', true]);
  });

  test('names an option to select', async () => {
    expect(await page.selectOption('select', await page.$('option[value=g]'))).toEqual(['g']);
    const stranger = await page.evaluateHandle(() => new Option('Red'));
    await expect(page.selectOption('select', stranger, { timeout: 100 })).rejects.toThrow();
    await expect(page.locator('select')).toHaveValue('g');
  });

  test('is sent an event that holds a DataTransfer', async () => {
    const list = await page.$('ol');
    const dataTransfer = await list.evaluateHandle((ol) => {
      ol.ondrop = (event) => ol.append(event.dataTransfer.files[0].name);
      const transfer = new DataTransfer();
      transfer.items.add(new File([''], '+a.txt'));
      return transfer;
    });
    await list.dispatchEvent('drop', { dataTransfer });
    await page.dispatchEvent('ol', 'drop', { dataTransfer });
    expect(await list.textContent()).toBe('Other+a.txt+a.txt');
  });

  test('follows its element when that moves', async () => {
    const first = await page.$('li');
    await first.evaluate((li) => li.parentNode.append(li));
    expect(await first.innerText()).toBe('One');
    expect(await first.boundingBox()).toEqual(await page.locator('ul li').last().boundingBox());
  });

  test('never acts on the element that replaced its own', async () => {
    const button = await page.$('button');
    await show(CONTENT);
    await expect(button.click()).rejects.toThrow('not attached to the DOM');
    expect([await button.isVisible(), await button.textContent()]).toEqual([false, 'Go']);
    await expect(page.getByRole('button')).toHaveText('Go');
  });

  test('still reads an element that was removed', async () => {
    const [list, name] = [await page.$('ol'), await page.$('#name')];
    await name.fill('kept');
    await show('');
    expect([await list.innerHTML(), await list.innerText(), await name.inputValue()]).toEqual([
      '<li>Other</li>',
      'Other',
      'kept',
    ]);
    expect(await list.boundingBox()).toBeNull();
  });

  test('fails after a navigation', async () => {
    const button = await page.$('button');
    await button.hover();
    await page.reload();
    await show(CONTENT);
    await expect(button.click()).rejects.toThrow();
    expect(await button.isVisible()).toBe(false);
    await expect(page.getByRole('button')).toHaveText('Go');
  });

  test('takes a screenshot of its element', async () => {
    await show('<div style="width: 40px; height: 30px; background: red"></div>');
    const png = await (await page.$('div')).screenshot();
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([40, 30]);
  });

  test('reaches into a shadow root', async () => {
    const button = await page.evaluateHandle(() => {
      const root = document.querySelector('p').attachShadow({ mode: 'open' });
      root.host.hidden = false;
      return root.appendChild(document.querySelector('button'));
    });
    await button.click();
    expect(await button.textContent()).toBe('Clicked');
  });

  test('waits for a state', async () => {
    const field = await page.$('#off');
    await field.waitForElementState('disabled');
    await expect(field.waitForElementState('enabled', { timeout: 100 })).rejects.toThrow(errors.TimeoutError);
    await field.evaluate((input) => (input.disabled = false));
    for (const state of ['enabled', 'editable', 'visible', 'stable']) await field.waitForElementState(state);
    await field.evaluate((input) => void input.animate({ marginLeft: ['0px', '90000px'] }, 600_000));
    await expect(field.waitForElementState('stable', { timeout: 300 })).rejects.toThrow(errors.TimeoutError);
    await field.evaluate((input) => input.remove());
    await field.waitForElementState('hidden');
  });

  test('works in an iframe, and knows its frames', async () => {
    await show(`<iframe name="inner" srcdoc="<button onclick='this.textContent++'>1</button>"></iframe>`);
    const button = await page.frameLocator('iframe').getByRole('button').elementHandle();
    await button.click();
    expect(await button.textContent()).toBe('2');
    const iframe = await page.$('iframe');
    const frame = await iframe.contentFrame();
    expect(frame.name()).toBe('inner');
    expect((await button.ownerFrame()) === frame).toBe(true);
    expect((await iframe.ownerFrame()) === page.mainFrame()).toBe(true);
    expect(await frame.$eval('button', (found, own) => found === own, button)).toBe(true);
    expect(await button.contentFrame()).toBeNull();
  });
});
