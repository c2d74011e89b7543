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
