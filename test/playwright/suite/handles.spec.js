const path = require('node:path');
const { CONTENT } = require('./handles-app/content');
const { launchOptions } = require('./launch-options');
const { test, expect, errors, _electron } = require('./tool');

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
