const path = require('node:path');
const tape = require('tape');
const { launch_electron } = require('penning');
const { packageApp } = require('../../support/packaged');
const { serveSites } = require('../../support/page-apps');
const { rejection } = require('../../support/rejection');
const { withApp, folder } = require('./fixture');

const test = withApp();
const NOON = Date.parse('2040-01-01T12:00:00Z');
const HOUR = 3_600_000;

const now = () => Date.now();
const times = async (app) => [await app.evaluate(now), await app.page.evaluate(now)];
const isReal = (time) => Math.abs(time - Date.now()) < HOUR;

async function pauseAtNoon(app) {
  await app.reset();
  await app.clock.install({ time: NOON - HOUR });
  await app.clock.pauseAt(new Date(NOON));
}

test('nothing is loaded until the clock is used', async (t, app) => {
  const loaded = () =>
    app.evaluate(({ require }) =>
      Object.keys(require('node:module')._cache).some((file) => /dist.clock\.js$/.test(file)),
    );
  t.equal(await loaded(), false);
  await app.clock.install();
  t.equal(await loaded(), true);
  t.equal(app.page.clock, app.clock);
});

test('main and the page have one time, which stands still in a pause', async (t, app) => {
  await pauseAtNoon(app);
  t.deepEqual(await times(app), [NOON, NOON]);
  const read = () => {
    class Day extends Date {}
    return [
      new Date(),
      new Intl.DateTimeFormat('en', { year: 'numeric' }).format(),
      new Day() instanceof Day,
    ];
  };
  t.deepEqual(await app.evaluate(read), [new Date(NOON), '2040', true]);
  t.deepEqual(await app.page.evaluate(read), [new Date(NOON), '2040', true]);
  const before = await app.page.evaluate(() => performance.now());
  await app.clock.runFor('01:00');
  t.equal(Math.round((await app.page.evaluate(() => performance.now())) - before), 60_000);
});

test('runFor() runs the timers of main and the page in order, each at its time', async (t, app) => {
  await pauseAtNoon(app);
  await app.evaluate(({ ipcMain }, start) => {
    global.seen = [];
    const note = (who) => global.seen.push(`${who} ${Date.now() - start}`);
    ipcMain.on('note', (event, who) => (event.returnValue = note(who)));
    setInterval(note, 200, 'main');
    clearTimeout(setTimeout(note, 50, 'cancelled'));
  }, NOON);
  await app.page.evaluate(() => {
    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    void (async () => {
      for (const ms of [100, 200, 900]) await sleep(ms).then(() => window.ipc.sendSync('note', 'page'));
    })();
  });
  await app.clock.runFor(400);
  t.deepEqual(await app.main.global.seen.splice(0), ['page 100', 'main 200', 'page 300', 'main 400']);
  await app.clock.fastForward(10_050);
  t.deepEqual(await app.main.global.seen.splice(0), ['main 10450', 'page 10450'], 'a jump runs each once');
  await app.clock.runFor(200);
  t.deepEqual(await app.main.global.seen.splice(0), ['main 10650']);
});

test('reset() brings real time back, and the timers of main go on', async (t, app) => {
  await app.reset();
  t.ok((await times(app)).every(isReal));
  t.ok(await app.main.global.seen.length._until((length) => length > 0));
});

test('a loop of timers without delay lets time move, and frames are drawn every 16 ms', async (t, app) => {
  await pauseAtNoon(app);
  await app.page.evaluate(() => {
    window.drawn = 0;
    const draw = () => requestAnimationFrame(() => (window.drawn++, draw()));
    draw();
    void (async () => {
      for (;;) await new Promise((resolve) => setTimeout(resolve));
    })();
  });
  await app.clock.runFor(32);
  t.equal(await app.window.drawn, 2);
});

test('a fixed time stays while timers run, and a system time flows', async (t, app) => {
  await app.reset();
  await app.clock.setFixedTime('2040-01-01T12:00:00Z');
  const later = () => new Promise((resolve) => setTimeout(() => resolve(Date.now()), 20));
  t.deepEqual([await app.evaluate(later), await app.page.evaluate(later)], [NOON, NOON]);
  await app.clock.setSystemTime(0);
  const time = await app.page.evaluate(later);
  t.ok(time >= 20 && time < HOUR);
  await app.clock.pauseAt(HOUR);
  await app.clock.resume();
  t.ok((await app.evaluate(later)) >= HOUR + 20);
});

test('a new window, a reloaded page and a frame have the time from their first script', async (t, app) => {
  await pauseAtNoon(app);
  await app.evaluate(async ({ BrowserWindow }) => {
    await new BrowserWindow().loadURL('data:text/html,<script>document.title="at "+Date.now()</script>');
  });
  const page = await app.findPage({ title: 'at ' });
  t.equal(await page.title(), `at ${NOON}`);
  await app.clock.fastForward(5);
  await page.reload();
  t.equal(await page.title(), `at ${NOON + 5}`);
  const inFrame = () =>
    new Promise((resolve) => {
      window.onmessage = ({ data }) => resolve(data);
      const src = 'data:text/html,<script>parent.postMessage(Date.now(), "*")</script>';
      document.body.append(Object.assign(document.createElement('iframe'), { src }));
    });
  t.equal(await page.evaluate(inFrame), NOON + 5);
  await page.close();
});

test("Penning's timeouts and Node's own work stay on real time", async (t, app) => {
  await pauseAtNoon(app);
  t.equal((await rejection(app.page.getByText('Absent').click({ timeout: 100 }))).code, 'element_not_found');
  await app.page.getByRole('button').first().hover();
  t.equal(await app.evaluate(async (_, url) => (await fetch(url)).status, await app.page.url()), 200);
});

test('a timer that throws fails the call, after the others have run', async (t, app) => {
  await pauseAtNoon(app);
  await app.page.evaluate(() => void setTimeout(() => JSON.parse('{'), 1));
  t.match((await rejection(app.clock.runFor(10))).message, /a timer threw SyntaxError/);
  t.deepEqual(await times(app), [NOON + 10, NOON + 10]);
});

test('a page that closes in the middle of a run does not hold it up', async (t, app) => {
  await pauseAtNoon(app);
  await app.evaluate(async ({ BrowserWindow }) => {
    const window = new BrowserWindow();
    await window.loadURL('data:text/html,<script>setInterval(() => {}, 10)</script>');
    setTimeout(() => window.destroy(), 20);
  });
  await app.clock.runFor(50);
  t.deepEqual(await times(app), [NOON + 50, NOON + 50]);
});

test('a wrong argument is refused, and the time stays', async (t, app) => {
  await pauseAtNoon(app);
  for (const [call, message] of [
    [() => app.clock.runFor(-1), /0 or more/],
    [() => app.clock.runFor('1h'), /'01:00'/],
    [() => app.clock.fastForward(1e300), /last time/],
    [() => app.clock.setFixedTime('soon'), /must be a Date/],
    [() => app.clock.install({ now: 0 }), /no option now/],
    [() => app.clock.pauseAt(0), /in the past: the clock says 2040/],
  ]) {
    const error = await rejection(call());
    t.equal(error.code, 'invalid_argument');
    t.match(error.message, message);
  }
  t.deepEqual(await times(app), [NOON, NOON]);
});

test('a page with a strict CSP and its cross-site frame have the fake time', async (t, app) => {
  const { near, far, close } = await serveSites();
  t.teardown(close);
  await pauseAtNoon(app);
  const body = `<iframe src="${far('inner')}"></iframe>`;
  await app.page.goto(near('strict', { body, csp: "script-src 'none'" }));
  const frames = await app.page.frames();
  t.deepEqual(await Promise.all(frames.map((frame) => frame.evaluate(now))), [NOON, NOON]);
});

test('restart() ends the fake time, and it can be installed again', async (t, app) => {
  await pauseAtNoon(app);
  await app.restart();
  t.ok((await times(app)).every(isReal));
  await app.clock.setFixedTime(NOON);
  t.deepEqual(await times(app), [NOON, NOON]);
  await app.reset();
});

test.close();

tape('the clock works in a packaged app', async (t) => {
  const app = await launch_electron({
    executable: await packageApp(path.join(folder, '..', 'ways-sandboxed')),
  });
  t.teardown(() => app.close());
  await app.firstWindow();
  await app.clock.setFixedTime(NOON);
  await app.page.reload();
  t.deepEqual(await times(app), [NOON, NOON]);
});
