const { test, expect } = require('./tool');
const { servedWindow } = require('./served-window');

const shared = servedWindow();
const HOUR = 3_600_000;
let page;
let start = Date.UTC(2030, 0, 1);
const now = () => page.evaluate(() => Date.now());
const ticks = () => page.evaluate(() => window.ticks);

test.beforeAll(() => shared.page.clock.install({ time: start }));
// Each test begins a day after the last, with the clock paused and a timer that counts seconds.
test.beforeEach(async () => {
  ({ page } = shared);
  await page.reload();
  await page.clock.pauseAt((start += 24 * HOUR));
  await page.evaluate(() => void setInterval(() => window.ticks++, 1000 + (window.ticks = 0)));
});

test('pauseAt stops the time, and refuses the past', async () => {
  expect(await now()).toBe(start);
  await expect(page.clock.pauseAt(start - HOUR)).rejects.toThrow(/past/);
});

test('runFor runs every timer on the way', async () => {
  await page.clock.runFor(2500);
  expect(await ticks()).toBe(2);
  await page.clock.runFor('03');
  expect([await ticks(), await now()]).toEqual([5, start + 5500]);
});

test('fastForward runs a due timer once', async () => {
  await page.clock.fastForward('01:00:00');
  expect([await ticks(), await now()]).toEqual([1, start + HOUR]);
});

test('setSystemTime runs no timer', async () => {
  await page.clock.setSystemTime(new Date(start + HOUR));
  expect([await ticks(), await now()]).toEqual([0, start + HOUR]);
});

test('actions and assertions work while the clock is paused', async () => {
  await page.setContent(`<button onclick="setTimeout(() => (this.textContent = 'Done'), 60000)">Go</button>`);
  await page.getByRole('button').click();
  await expect(page.getByRole('button')).toHaveText('Go');
  await page.clock.fastForward('01:00');
  await expect(page.getByRole('button')).toHaveText('Done');
});

test('resume lets timers run again', async () => {
  await page.clock.runFor(990);
  await page.clock.resume();
  await expect.poll(ticks).toBeGreaterThan(0);
});

test('setFixedTime freezes the date, in the next document too', async () => {
  await page.clock.setFixedTime(start + HOUR);
  await page.clock.runFor(2000);
  expect([await ticks(), await now()]).toEqual([2, start + HOUR]);
  await page.reload();
  expect(await now()).toBe(start + HOUR);
});
