const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { scratch } = require('../../client/launch/fixtures');
const { packageApp } = require('../../support/packaged');
const { rejection } = require('../../support/rejection');

const folder = path.join(__dirname, '../../apps/first-scripts');
const note = (name) => (window.ran ??= []).push(name);
const options = {
  setup: (electron, when) => {
    electron.global.prepared = [electron.app.isReady(), when, electron.require('./package.json').name];
  },
  setupArgs: [new Date(5)],
  initScript: [() => (window.ran = ['one']), { content: 'ran.push("two") // no newline' }],
};
const prepared = [false, new Date(5), 'first-scripts'];
const thrice = (value) => [value, value, value];

/** What `fn` gives in the page, in its frame of the same origin, and in its frame in another process. */
async function inFrames(page, fn = () => window.before) {
  await page.waitForLoadState('load');
  return Promise.all((await page.frames()).map((frame) => frame.evaluate(fn)));
}

let app;

test('setup and initScript run before the first line of main, of the first page and of its frames', async (t) => {
  app = await launch_electron({ app: folder, ...options });
  t.deepEqual(await app.main.global.atFirstLine, prepared);
  t.deepEqual(await inFrames(app.page), thrice(['one', 'two']));
});

test('An iframe that a script appends gets initScript first', async (t) => {
  const before = await app.page.evaluate(async () => {
    const frame = document.createElement('iframe');
    frame.srcdoc = '<script src="/first.js"></script>';
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    return frame.contentWindow.before;
  });
  t.deepEqual(before, ['one', 'two']);
});

test("A page's scripts are its own, the app's reach later windows, and each runs once, in order", async (t) => {
  const file = path.join(scratch(t), 'é x.js');
  fs.writeFileSync(file, '\ufeffran.push("filé")\r\n', 'utf16le');
  await app.addInitScript('throw new Error("from a script")');
  await app.addInitScript({ path: file });
  await app.page.addInitScript(note, '"</script>`${page}');
  await app.page.reload();
  t.deepEqual(await inFrames(app.page), thrice(['one', 'two', 'filé', '"</script>`${page}']));
  t.ok((await app.logs()).some(({ text, uncaught }) => uncaught && text.includes('from a script')));
  await app.main.global.openWindow('/later', { partition: 'other', sandbox: false });
  const later = await app.findPage({ title: '/later' });
  t.deepEqual(await later.evaluate('[before, ran]'), Array(2).fill(['one', 'two', 'filé']));
  await later.close();
});

test('An exposed function runs in the test, for every frame, and from the first line after a reload', async (t) => {
  await app.page.exposeFunction('add', (a, b) => a + b);
  await app.page.exposeFunction('refuse', (when) => Promise.reject(new RangeError(when.toISOString())));
  t.deepEqual(await inFrames(app.page, () => window.add(2n, 3n)), thrice(5n));
  const refused = await app.page.evaluate(() => window.refuse(new Date(0)).catch(String));
  t.equal(refused, 'RangeError: 1970-01-01T00:00:00.000Z');
  await app.page.reload();
  t.deepEqual(await inFrames(app.page, () => window.early), thrice(3));
  t.match((await rejection(app.page.exposeFunction('add', () => 0))).message, /already has/);
});

test("restart() runs the options, the app's scripts and app.page's again", async (t) => {
  await app.restart();
  t.deepEqual(await app.main.global.atFirstLine, prepared);
  t.deepEqual(await inFrames(app.page), thrice(['one', 'two', 'filé', '"</script>`${page}']));
});

test('reset() removes what was added since the launch', async (t) => {
  await app.page.addInitScript(note, 'page');
  await app.page.exposeFunction('add', () => 0);
  await app.reset();
  t.deepEqual(
    await inFrames(app.page, () => [window.before, typeof window.add]),
    thrice([['one', 'two'], 'undefined']),
  );
});

test('A function that reset() has removed does not reach the document after one that was still loading', async (t) => {
  const endless = http.createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').write('<p>Loading'),
  );
  await once(endless.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => endless.close().closeAllConnections());
  await app.main.global.openWindow('/later', {});
  const later = await app.findPage({ title: '/later' });
  const address = await later.url();
  await later.exposeFunction('add', () => 0);
  await later.goto(`http://127.0.0.1:${endless.address().port}`, { waitUntil: 'commit' });
  await app.reset();
  await later.goto(address);
  t.equal(await later.evaluate('typeof add'), 'undefined');
  await later.close();
});

test('A wrong script is refused, with the cause', async (t) => {
  t.teardown(() => app.close());
  for (const [work, message] of [
    [() => app.addInitScript(5), /a function, a string/],
    [() => app.page.addInitScript('if ('), /not valid JavaScript/],
    [() => app.page.addInitScript('1', 2), /only an init script that is a function/],
    [() => app.page.addInitScript({ path: 'absent.js' }), /cannot read.*absent\.js/],
    [() => app.page.exposeFunction('f'), /must be a function/],
    [() => launch_electron({ app: folder, ...options, setupArgs: [note] }), /holds a function/],
  ]) {
    const error = await rejection(work());
    t.equal(error.code, 'invalid_argument');
    t.match(error.message, message);
  }
});

test('A setup that throws fails the launch', async (t) => {
  const error = await rejection(launch_electron({ app: folder, setup: () => prepared }));
  t.equal(error.code, 'launch_failed');
  t.match(error.message, /setup threw: .*prepared is not defined.*setupArgs/);
});

test('A packaged app takes both options, and says unsupported without the hook', async (t) => {
  const executable = await packageApp(folder, { asar: true });
  const packaged = await launch_electron({ executable, ...options });
  t.teardown(() => packaged.close());
  t.deepEqual(await packaged.main.global.atFirstLine, prepared);
  t.deepEqual(await inFrames(packaged.page), thrice(['one', 'two']));
  t.equal((await rejection(launch_electron({ executable, inject: false, ...options }))).code, 'unsupported');
});
