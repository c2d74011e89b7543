// What the shared suite cannot ask of both tools: Playwright lacks it, races for it, or fails at it on Electron 25.
const path = require('node:path');
const test = require('tape');
const { expect } = require('penning/test');
const { _electron, errors } = require('penning/playwright');

const folder = path.join(__dirname, 'suite/windows-app');
const failureOf = (promise) =>
  promise.then(
    () => ({}),
    (error) => error,
  );
/** Keeps this process from hearing or saying anything, so that the app gets ahead of it. */
const block = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const [lines, warnings] = [[], []];
let app, page;

test('a launch takes its app from args, although the working folder holds one', async (t) => {
  const warned = ({ message }) => warnings.push(message);
  process.on('warning', warned);
  const cwd = folder;
  app = await _electron.launch({ args: ['index.js', 'own'], cwd, recordVideo: { dir: 'videos' } });
  app.on('window', (opened) => {
    block(300);
    opened.on('console', (line) => line.type() === 'log' && lines.push(line.text()));
  });
  block(500);
  page = await app.firstWindow();
  process.off('warning', warned);
  t.deepEqual((await app.main.process.argv).slice(1, 3), ['index.js', 'own']);
});

test('an option that cannot be honoured warns once', async (t) => {
  t.equal(warnings.filter((text) => /recordVideo.*ignored/.test(text)).length, 1);
});

test('listeners that the app gets ahead of still hear the first line of each window, once', async (t) => {
  await app.evaluate(() => global.openWindow('second'));
  await expect.poll(() => lines).toContain('start #second');
  t.deepEqual(lines, ['start #first', 'start #second']);
});

test('a listener that is added later hears nothing old', async (t) => {
  const loads = [];
  const second = app.windows()[1];
  await second.waitForLoadState();
  second.on('domcontentloaded', () => loads.push('old'));
  await second.close();
  t.deepEqual(loads, []);
});

test("a grant overrules the app's permission handlers until it is cleared", async (t) => {
  const context = app.context();
  const state = (name) =>
    page.evaluate(async (name) => (await navigator.permissions.query({ name })).state, name);
  const request = () =>
    page.evaluate(() => navigator.requestMIDIAccess({ sysex: true }).then(String, (e) => e.name));
  t.match(await request(), /SecurityError|NotAllowedError/);
  await context.grantPermissions(['geolocation'], { origin: 'http://localhost' });
  t.equal(await state('geolocation'), 'denied', 'another origin gains nothing');
  await context.grantPermissions(['geolocation', 'camera', 'midi-sysex'], { origin: 'file://' });
  t.deepEqual(await Promise.all(['geolocation', 'camera', 'microphone'].map(state)), [
    'granted',
    'granted',
    'denied',
  ]);
  t.doesNotMatch(await request(), /SecurityError|NotAllowedError/);
  await context.clearPermissions();
  t.equal(await state('geolocation'), 'denied');
  t.match((await failureOf(context.grantPermissions([], { origin: 'nowhere' }))).message, /needs a scheme/);
});

test("a function exposed to the context is there for a new window's first script", async (t) => {
  await app.context().exposeFunction('double', (n) => n * 2);
  const [opened] = await Promise.all([
    app.waitForEvent('window'),
    app.evaluate(() => global.openWindow('new')),
  ]);
  t.equal(await opened.evaluate(() => window.early.doubled), 42);
  await opened.close();
});

test("Penning's own powers are on the same object", async (t) => {
  await app.dialogs.next({ filePaths: [__filename] });
  t.deepEqual(await app.main.global.chooseFile(), [__filename]);
  await app.reset();
  t.deepEqual(app.windows(), [page]);
  await app.restart();
  const next = await app.firstWindow();
  t.deepEqual([page.isClosed(), app.windows().length, await next.title()], [true, 1, 'Windows']);
  t.equal(app.process().pid, app.pid);
});

test('the app closes', async (t) => {
  await app.close();
  t.deepEqual(app.windows(), []);
});

test('timeout limits the start, and its failure is a TimeoutError', async (t) => {
  const error = await failureOf(_electron.launch({ args: [folder], timeout: 1 }));
  t.match(error.message, /within 1 ms/);
  t.ok(error instanceof errors.TimeoutError);
});
