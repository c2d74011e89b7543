const { shareApp } = require('./pages-app/setup');
const { test, expect, errors } = require('./tool');

let page, base;
shareApp('/form', (shared) => ({ page, base } = shared));

test.describe('navigation', () => {
  test('goto gives the last response, and url() is current at once', async () => {
    const response = await page.goto(`${base}/moved`);
    expect([response.status(), response.url(), page.url()]).toEqual([200, `${base}/next`, `${base}/next`]);
  });

  test('goto gives an error status, and null for a fragment', async () => {
    expect((await page.goto(`${base}/missing`)).status()).toBe(404);
    expect(await page.goto(`${base}/missing#top`)).toBe(null);
    expect(page.url()).toBe(`${base}/missing#top`);
  });

  test('url() follows pushState', async () => {
    await page.evaluate(() => history.pushState(null, '', '/pushed'));
    expect(page.url()).toBe(`${base}/pushed`);
  });

  test('reload, goBack and goForward', async () => {
    await page.goto(`${base}/next`);
    expect((await page.reload()).ok()).toBe(true);
    await page.goBack();
    expect(page.url()).toBe(`${base}/form`);
    await page.goForward();
    expect([page.url(), await page.goForward()]).toEqual([`${base}/next`, null]);
  });

  test('waitForURL takes a glob, a RegExp or a function', async () => {
    const waits = ['**/{next,last}', /next$/, (url) => url.pathname === '/next'].map((url) =>
      page.waitForURL(url),
    );
    await Promise.all([...waits, page.click('a')]);
    expect(await page.title()).toBe('Next');
  });

  test('one star of waitForURL does not cross a slash', async () => {
    await expect(page.waitForURL('*/form', { timeout: 50 })).rejects.toThrow(errors.TimeoutError);
  });

  test('waitForNavigation gives the response', async () => {
    const [response] = await Promise.all([page.waitForNavigation(), page.click('a')]);
    expect([response.url(), await page.title()]).toEqual([`${base}/next`, 'Next']);
  });

  test('setDefaultNavigationTimeout', async () => {
    page.setDefaultNavigationTimeout(80);
    await expect(page.waitForNavigation())
      .rejects.toThrow(/80 ?ms/)
      .finally(() => page.setDefaultNavigationTimeout(30_000));
  });

  test('content gives what setContent set', async () => {
    await page.setContent('<!DOCTYPE html><b>Hi</b>');
    expect(await page.content()).toBe('<!DOCTYPE html><html><head></head><body><b>Hi</b></body></html>');
  });
});

test.describe('frames', () => {
  test.beforeEach(() => page.goto(`${base}/frames`));

  test('frames() answers at once, with one object for each frame', () => {
    expect(page.frames().map((frame) => frame.url())).toEqual(
      ['/frames', '/outer', '/next'].map((path) => base + path),
    );
    expect(page.frames()[0]).toBe(page.mainFrame());
    expect(page.frame({ url: '**/next' })).toBe(page.frame('inner'));
    expect(page.frame('none')).toBe(null);
  });

  test('a frame knows its parent, its children and its page', () => {
    const outer = page.frame('outer');
    expect(outer.parentFrame()).toBe(page.mainFrame());
    expect(page.mainFrame().parentFrame()).toBe(null);
    expect(outer.childFrames().map((frame) => frame.name())).toEqual(['inner']);
    expect(outer.page()).toBe(page);
  });

  test('a frame has the shortcuts', async () => {
    const outer = page.frame('outer');
    await outer.fill('input', 'inside');
    await outer.waitForTimeout(1);
    expect(await page.frameLocator('iframe').locator('input').inputValue()).toBe('inside');
  });

  test('a removed frame is detached, with those inside it', async () => {
    const [, outer, inner] = page.frames();
    const detached = page.waitForEvent('framedetached', (frame) => frame === outer);
    await page.evaluate(() => document.querySelector('iframe').remove());
    await detached;
    expect([outer.isDetached(), inner.isDetached(), page.frames().length]).toEqual([true, true, 1]);
  });

  test('a frame of another site stays one object', async () => {
    const [inner, url] = [page.frame('inner'), `${base.replace('127.0.0.1', 'localhost')}/form`];
    await Promise.all([
      inner.waitForURL(url),
      inner.evaluate((to) => void setTimeout(() => (location = to)), url),
    ]);
    expect(page.frame({ url })).toBe(inner);
    expect(await inner.title()).toBe('Form');
  });

  test('a navigation drops the old frames', async () => {
    await page.goto(`${base}/next`);
    expect(page.frames().length).toBe(1);
  });
});

test.describe('events', () => {
  test('a console message names its page', async () => {
    const [message] = await Promise.all([
      page.waitForEvent('console', (each) => each.text() === 'low 3'),
      page.evaluate(() => console.warn('low', 3)),
    ]);
    expect(message.type()).toBe('warning');
    expect(message.page()).toBe(page);
  });

  test('pageerror gives an Error', async () => {
    const [error] = await Promise.all([
      page.waitForEvent('pageerror'),
      page.evaluate(() => void setTimeout(() => null.x)),
    ]);
    expect(error.name).toBe('TypeError');
  });

  test('a file chooser takes files', async () => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#file')]);
    await chooser.setFiles(__filename);
    expect(await page.inputValue('#file')).toContain('pages.spec.js');
  });

  test('addListener and removeListener', async () => {
    const seen = [];
    const note = (loaded) => seen.push(loaded.url());
    page.addListener('load', note);
    await page.goto(`${base}/next`);
    page.removeListener('load', note);
    await page.reload();
    expect(seen).toEqual([`${base}/next`]);
  });

  test('a request names its frame', async () => {
    const [request] = await Promise.all([
      page.waitForRequest('**/echo'),
      page.evaluate(() => void fetch('/echo')),
    ]);
    expect(request.frame()).toBe(page.mainFrame());
  });

  test('a popup is a whole page, until it closes', async () => {
    const [popup] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate(() => void window.open('/next')),
    ]);
    await popup.waitForLoadState();
    expect([popup.url(), await popup.innerText('h1'), popup.isClosed()]).toEqual([
      `${base}/next`,
      'Next',
      false,
    ]);
    await popup.close();
    expect([popup.isClosed(), page.isClosed()]).toEqual([true, false]);
  });
});

test('viewportSize is null until it is set', async () => {
  expect(page.viewportSize()).toBe(null);
  await page.setViewportSize({ width: 640, height: 480 });
  expect(page.viewportSize()).toEqual({ width: 640, height: 480 });
  expect(await page.evaluate(() => innerWidth)).toBe(640);
});

test('waitForTimeout waits in the test, and lets timers that are due run first', async () => {
  const order = [];
  setTimeout(() => order.push('timer'), 1);
  await page.waitForTimeout(20);
  expect(order).toEqual(['timer']);
});

test('waitForLoadState does not pass while the document is still loading', async () => {
  await page.goto(`${base}/stalled`, { waitUntil: 'domcontentloaded' });
  expect(page.url()).toBe(`${base}/stalled`);
  await expect(page.waitForLoadState('load', { timeout: 100 })).rejects.toThrow(errors.TimeoutError);
});

test('a new frame is listed by the time its event comes', async () => {
  const listed = page.waitForEvent('frameattached', (frame) => page.frames().includes(frame));
  await page.evaluate(() => void document.body.append(document.createElement('iframe')));
  expect((await listed).parentFrame()).toBe(page.mainFrame());
});

test('a window that closes itself is closed by the time its event comes', async () => {
  const [popup] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void (window.child = window.open('/next'))),
  ]);
  await popup.waitForURL('**/next');
  expect(popup.context()).toBe(page.context());
  const [closed] = await Promise.all([
    popup.waitForEvent('close', (each) => each.isClosed()),
    page.evaluate(() => window.child.close()),
  ]);
  expect(closed).toBe(popup);
});

test("the stack of a failed navigation names the test's file", async () => {
  const error = await page.goto(`${base}/stalled`, { timeout: 100 }).catch((thrown) => thrown);
  expect(error.stack).toContain('pages.spec.js');
});
