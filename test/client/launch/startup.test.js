const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { deskApp, failureOf } = require('./fixtures');

const folder = path.join(__dirname, '..', '..', 'apps', 'launch-graphics');

async function using(options, use) {
  const app = await launch_electron({ app: folder, headless: true, ...options });
  try {
    await app.firstWindow();
    return await use(app);
  } finally {
    await app.close();
  }
}

const angle = async (app) => await app.main.app.commandLine.getSwitchValue('use-angle');

async function graphics(app) {
  const webgl = await app.page.evaluate(() => {
    const gl = globalThis.document.querySelector('canvas').getContext('webgl2');
    gl?.clearColor(0, 1, 0, 0.5);
    gl?.clear(gl.COLOR_BUFFER_BIT);
    return (
      gl && [
        gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL),
        gl.getSupportedExtensions(),
      ]
    );
  });
  const screenshot = Buffer.from(await app.page.screenshot()).toString('base64');
  return { webgl, screenshot, features: await app.main.app.getGPUFeatureStatus() };
}

test("The server's compiled code passes to later launches, and one that does not fit is replaced", async (t) => {
  const cacheOf = async (app) =>
    path.join(path.dirname(await app.main.process.env.PENNING_DISCOVERY), 'server.cache');
  await using({}, async (app) => {
    const cache = await cacheOf(app);
    t.notOk(fs.existsSync(cache), 'the first launch has none');
    fs.writeFileSync(cache, 'of another program');
    await app.restart();
    t.match(fs.readFileSync(cache, 'latin1').slice(0, 20), /^{"version":1,/);
  });
  await using({}, async (app) => {
    const cache = await cacheOf(app);
    const { ino } = fs.statSync(cache);
    t.equal(await app.evaluate(async () => (await import('node:path')).posix.sep), '/', 'import() works');
    await app.restart();
    t.equal(fs.statSync(cache).ino, ino, 'V8 accepted it, so it was not written again');
  });
});

if (process.platform === 'linux') {
  test("WebGL and screenshots are those of Chromium's own fallback, and the app's choice comes first", async (t) => {
    const look = async (app) => [
      await angle(app),
      await graphics(app),
      await app.main.process.versions.chrome,
    ];
    const [chosen, direct, chrome] = await using({}, look);
    const [left, fallback] = await using({ env: { GRAPHICS: 'switch' } }, look);
    t.deepEqual([chosen, left], [parseInt(chrome) < 130 ? 'swiftshader-webgl' : '', '']);
    t.deepEqual(direct, fallback);
    t.equal(await using({ env: { GRAPHICS: 'off' } }, angle), '');
    t.equal(await using({ args: ['--disable-gpu'] }, angle), '');
  });
}

test('An error box that an app shows before it exits is in the failure', async (t) => {
  const broken = deskApp(({ dialog }) => {
    dialog.showErrorBox('No database', 'The file is locked');
    process.exit(1);
  });
  t.match((await failureOf(launch_electron(broken))).message, /No database\s+The file is locked/);
});
