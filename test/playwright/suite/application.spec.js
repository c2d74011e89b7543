const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { unzipSync } = require('fflate');
const { launchOptions } = require('./launch-options');
const { test, expect, errors, _electron } = require('./tool');

const folder = path.join(__dirname, 'windows-app');
let app, page, context;

test.beforeAll(async () => {
  app = await _electron.launch(launchOptions(folder));
  page = await app.firstWindow();
  context = app.context();
  await page.waitForLoadState();
});
test.afterEach(() => Promise.all(app.windows().map((other) => other !== page && other.close())));
test.afterAll(() => app.close());

async function openWindow(name) {
  const opened = app.waitForEvent('window');
  await app.evaluate((_electron, hash) => global.openWindow(hash), name);
  await (await opened).waitForLoadState();
  return opened;
}

test.describe('the application', () => {
  test('has one object for a window, however it is asked for', async () => {
    expect(await app.firstWindow()).toBe(page);
    expect(app.windows()[0]).toBe(page);
    expect(context.pages()[0]).toBe(page);
    expect(page.context()).toBe(context);
  });

  test('lists a new window at once, and drops a closed one', async () => {
    const second = await openWindow('second');
    expect(app.windows().map((each) => new URL(each.url()).hash)).toEqual(['#first', '#second']);
    await second.close();
    expect(app.windows()).toHaveLength(1);
  });

  test('waits for the window that a predicate picks', async () => {
    const wanted = app.waitForEvent('window', (each) => each.url().endsWith('#b'));
    await openWindow('a');
    await openWindow('b');
    expect(await wanted).toBe(app.windows()[2]);
  });

  test('calls once for one window, and a removed listener for none', async () => {
    const heard = [];
    const removed = () => heard.push('removed');
    app.once('window', () => heard.push('once'));
    app.addListener('window', removed).removeListener('window', removed);
    await openWindow('a');
    await openWindow('b');
    expect(heard).toEqual(['once']);
  });

  test("gives a window listener's own listeners the first line and the first error", async () => {
    const heard = [];
    app.once('window', (opened) => {
      opened.on('console', (message) => message.type() === 'log' && heard.push(message.text()));
      opened.on('pageerror', (error) => heard.push(error.message));
    });
    await openWindow('broken');
    await expect.poll(() => heard).toEqual(['start #broken', 'broken at start']);
  });

  test('evaluates in main, with an argument', async () => {
    const run = app.evaluate(({ BrowserWindow }, { add }) => BrowserWindow.getAllWindows().length + add, {
      add: 2,
    });
    expect(await run).toBe(3);
  });

  test('passes on what main throws', async () => {
    await expect(app.evaluate(() => Promise.reject(new Error('no luck')))).rejects.toThrow('no luck');
  });

  test('keeps an object of main as a handle', async () => {
    const counter = await app.evaluateHandle((_electron, count) => ({ count }), 4);
    await counter.evaluate((own) => own.count++);
    expect(await app.evaluate((_electron, own) => own.count, counter)).toBe(5);
  });

  test("gives a page's BrowserWindow", async () => {
    const window = await app.browserWindow(await openWindow('own'));
    expect(await window.evaluate((own) => own.webContents.getURL())).toMatch(/#own$/);
  });

  test("reports main's console", async () => {
    const message = app.waitForEvent('console', (each) => each.text() === 'from main');
    await app.evaluate(() => console.warn('from main'));
    expect((await message).type()).toBe('warning');
  });

  test('gives its process', async () => {
    expect(app.process().pid).toBe(await app.evaluate(() => process.pid));
  });

  for (const stream of ['stdout', 'stderr']) {
    test(`lets a suite read its ${stream}`, async () => {
      let text = '';
      app.process()[stream].on('data', (chunk) => (text += chunk));
      await app.evaluate((_electron, name) => void process[name].write('a line\n'), stream);
      await expect.poll(() => text).toContain('a line');
    });
  }

  test('dismisses a dialog that nobody listens for', async () => {
    await page.getByRole('button').click();
    await expect(page.locator('output')).toHaveText('false');
  });

  test("lets a suite replace dialog's functions", async () => {
    await app.evaluate(
      ({ dialog }, filePaths) => void (dialog.showOpenDialog = async () => ({ filePaths })),
      ['a.txt'],
    );
    expect(await app.evaluate(() => global.chooseFile())).toEqual(['a.txt']);
  });
});

test.describe('errors.TimeoutError', () => {
  const failures = {
    'an action': () => page.locator('#none').click({ timeout: 100 }),
    'a wait for an element': () => page.locator('h1').waitFor({ state: 'hidden', timeout: 100 }),
    'a wait for an event': () => app.waitForEvent('window', { timeout: 50 }),
  };
  for (const [name, fail] of Object.entries(failures)) {
    test(`is the failure of ${name}`, () => expect(fail()).rejects.toBeInstanceOf(errors.TimeoutError));
  }

  test("is not the page's own error", async () => {
    await expect(page.evaluate('missing()')).rejects.not.toBeInstanceOf(errors.TimeoutError);
  });
});

test.describe('the context', () => {
  test('sets the default timeout', async () => {
    context.setDefaultTimeout(123);
    const failure = await context.waitForEvent('page').catch((error) => error);
    context.setDefaultTimeout(30_000);
    expect(failure.message).toMatch(/123 ?ms/);
  });

  test('reports a new page', async () => {
    const opened = context.waitForEvent('page');
    expect(await openWindow('new')).toBe(await opened);
  });

  test('passes on the console of present and later pages', async () => {
    const heard = [];
    const listener = (message) => message.type() === 'log' && heard.push(message.text());
    context.on('console', listener);
    await page.evaluate(() => console.log('present'));
    await openWindow('later');
    await expect.poll(() => heard).toEqual(['present', 'start #later']);
    context.off('console', listener);
  });

  test("runs an init script ahead of a page's own", async () => {
    await context.addInitScript((value) => (window.seeded = value), 7);
    await page.reload();
    expect(await page.evaluate(() => window.early.seeded)).toBe(7);
  });

  test('exposes a function to present and later pages', async () => {
    await context.exposeFunction('double', (n) => n * 2);
    expect(await page.evaluate(() => window.double(2))).toBe(4);
    const later = await openWindow('later');
    await later.reload();
    expect(await later.evaluate(() => window.early.doubled)).toBe(42);
    await expect(page.exposeFunction('double', () => 0)).rejects.toThrow(/already/);
  });

  test('routes the requests of its pages', async () => {
    const headers = { 'access-control-allow-origin': '*' };
    await context.route('**/notes', (route) => route.fulfill({ json: ['a'], headers }));
    expect(await page.evaluate(async () => (await fetch('http://localhost/notes')).json())).toEqual(['a']);
    await context.unroute('**/notes');
  });

  test('refuses a permission that does not exist', async () => {
    await expect(context.grantPermissions(['flying'])).rejects.toThrow(/permission/);
  });

  test('opens a CDP session, with commands and events', async () => {
    const session = await context.newCDPSession(page);
    const created = once(session, 'Runtime.executionContextCreated');
    await session.send('Runtime.enable');
    expect((await created)[0].context.id).toBeGreaterThan(0);
    expect((await session.send('Runtime.evaluate', { expression: '6 * 7' })).result.value).toBe(42);
    await session.detach();
    await expect(session.send('Runtime.enable')).rejects.toThrow();
    expect(await page.title()).toBe('Windows');
  });

  const textOf = (zip) => Buffer.concat(Object.values(unzipSync(fs.readFileSync(zip)))).toString();

  test('writes a trace as a zip', async () => {
    const zip = test.info().outputPath('new folder', 'träce.zip');
    await context.tracing.start({ screenshots: true, snapshots: true });
    await page.getByText('Hello').click();
    await context.tracing.stop({ path: zip });
    expect(textOf(zip)).toContain('Hello');
  });

  test('writes a chunk with its own steps only', async () => {
    const zip = test.info().outputPath('chunk.zip');
    await context.tracing.start();
    await page.locator('#before-chunk').count();
    await context.tracing.stopChunk();
    await context.tracing.startChunk();
    await page.locator('#in-chunk').count();
    await context.tracing.stopChunk({ path: zip });
    await context.tracing.stop();
    expect(textOf(zip).match(/#\w+-chunk/g)).toContain('#in-chunk');
    expect(textOf(zip).match(/#\w+-chunk/g)).not.toContain('#before-chunk');
  });
});
