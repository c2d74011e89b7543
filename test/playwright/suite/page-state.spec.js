const { test, expect } = require('./tool');
const { servedWindow } = require('./served-window');

const shared = servedWindow();
let page;
test.beforeEach(async () => {
  ({ page } = shared);
  await page.goto(`${shared.origin}/first`);
});
const matches = (...queries) => page.evaluate((all) => all.map((q) => matchMedia(q).matches), queries);

test('setViewportSize sets the size that the page sees, in the next document too', async () => {
  await page.setViewportSize({ width: 500, height: 400 });
  expect(page.viewportSize()).toEqual({ width: 500, height: 400 });
  await page.reload();
  expect(await page.evaluate(() => [innerWidth, innerHeight])).toEqual([500, 400]);
});

test('a viewport may be larger than the screen', async () => {
  await page.setViewportSize({ width: 2600, height: 1500 });
  expect(await page.evaluate(() => [innerWidth, innerHeight])).toEqual([2600, 1500]);
  await page.setViewportSize({ width: 800, height: 600 });
});

test('emulateMedia keeps what a later call leaves out, and null restores', async () => {
  const queries = ['print', '(prefers-color-scheme: dark)', '(prefers-reduced-motion: reduce)'];
  await page.emulateMedia({ media: 'print', colorScheme: 'dark' });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  expect(await matches(...queries)).toEqual([true, true, true]);
  await page.emulateMedia({ media: null, colorScheme: 'light', reducedMotion: null });
  expect(await matches(...queries)).toEqual([false, false, false]);
});

test('goBack and goForward walk the history, and give null at its end', async () => {
  await page.goto(`${shared.origin}/second`);
  await page.goBack();
  expect(page.url()).toBe(`${shared.origin}/first`);
  await page.goForward();
  expect(await page.title()).toBe('/second');
  expect(await page.goForward()).toBeNull();
});

test('goBack undoes a pushState and keeps the document', async () => {
  await page.evaluate(() => history.pushState((window.kept = 1), '', '/pushed'));
  expect(await page.goBack()).toBeNull();
  expect([page.url(), await page.evaluate(() => window.kept)]).toEqual([`${shared.origin}/first`, 1]);
});

test('setContent runs scripts, waits for the load, and keeps the address and the globals', async () => {
  await page.evaluate(() => (window.kept = 1));
  await page.setContent(`<script src="/script"></script><body onload="window.loaded = window.script">`);
  expect(await page.evaluate(() => [window.kept, window.loaded, document.compatMode])).toEqual([
    1,
    true,
    'BackCompat',
  ]);
  expect(page.url()).toBe(`${shared.origin}/first`);
});

test('dispatchEvent makes an event of the class for its type, on a hidden element too', async () => {
  await page.setContent('<p hidden>Hidden</p>');
  const expected = {
    click: 'MouseEvent',
    keydown: 'KeyboardEvent',
    pointerdown: 'PointerEvent',
    focus: 'FocusEvent',
    dragstart: 'DragEvent',
    wheel: 'WheelEvent',
    input: 'Event',
    custom: 'Event',
  };
  await page.evaluate((types) => {
    window.seen = {};
    const note = (e) =>
      (window.seen[e.type] = e.cancelable && e.composed && !e.isTrusted && e.constructor.name);
    for (const type of types) document.body.addEventListener(type, note);
  }, Object.keys(expected));
  for (const type of Object.keys(expected)) await page.locator('p').dispatchEvent(type);
  expect(await page.evaluate(() => window.seen)).toEqual(expected);
});

test("dispatchEvent passes the event's fields, a handle among them", async () => {
  await page.setContent(`<p ondrop="this.textContent = event.clientX + event.dataTransfer.getData('text')">`);
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.setData('text', ' notes');
    return data;
  });
  await page.dispatchEvent('p', 'drop', { clientX: 7, dataTransfer });
  await expect(page.locator('p')).toHaveText('7 notes');
});
