require('tsx/cjs');
const fs = require('node:fs');
const path = require('node:path');
const { EventEmitter } = require('node:events');
const test = require('tape');
const { connect, launch_electron } = require('penning');
const { findExecutable } = require('../../../src/client/launch/binary/executable.ts');
const { startProgram } = require('../../../src/client/launch/start.ts');
const { hookVariables } = require('../../../src/client/launch/options/injection.ts');
const { keepOutOfRelaunch } = require('../../../src/server/hook/arguments.ts');
const { keepWindowsHidden } = require('../../../src/server/hook/hidden-windows.ts');
const { nodeLine, scratch, writeFiles, failureOf } = require('./fixtures');

test('A macOS bundle gives its only binary, the one its list names, or the one named like it', async (t) => {
  const cwd = writeFiles(scratch(t), {
    'Oné.app/Contents/MacOS/main': '',
    'Listed.app/Contents/MacOS/Listed': '',
    'Listed.app/Contents/MacOS/A & B': '',
    'Listed.app/Contents/Info.plist': '<key>CFBundleExecutable</key>\n\t<string>A &amp; B</string>',
    'My App.app/Contents/MacOS/cli': '',
    'My App.app/Contents/MacOS/My App': '',
    'Empty.app/Contents/Info.plist': '',
  });
  const binary = (name) => path.relative(cwd, findExecutable(name, { cwd, env: {} }));
  t.equal(binary('Oné.app/'), path.normalize('Oné.app/Contents/MacOS/main'));
  t.equal(binary('Listed.app'), path.normalize('Listed.app/Contents/MacOS/A & B'));
  t.equal(binary('My App.app'), path.normalize('My App.app/Contents/MacOS/My App'));
  t.throws(() => binary('Empty.app'), /names no binary: Contents\/MacOS holds nothing/);
  t.throws(() => binary('out/absent'), /named by the option executable, does not exist/);
});

test('headless hides windows on macOS and Windows only', async (t) => {
  const hidden = (headless, platform) =>
    JSON.parse(hookVariables({ loader: ['-r'], switches: [] }, headless, platform).PENNING_HOOK_ORDERS)
      .hidden;
  t.deepEqual(
    [hidden(true, 'darwin'), hidden(true, 'win32'), hidden(true, 'linux'), hidden(undefined, 'darwin')],
    [true, true, false, false],
  );
});

test('A hidden window stays hidden, however it is shown', async (t) => {
  const app = Object.assign(new EventEmitter(), { dock: { hide: () => t.pass('the dock icon goes') } });
  const window = Object.assign(new EventEmitter(), {
    isDestroyed: () => false,
    setOpacity: (opacity) => (window.opacity = opacity),
    show: () => (window.visible = true),
    hide: () => (window.visible = false),
  });
  t.plan(4);
  keepWindowsHidden(app);
  app.emit('browser-window-created', {}, window);
  window.visible = true;
  await new Promise(setImmediate);
  t.deepEqual([window.visible, window.opacity], [false, 0]);
  window.show();
  t.equal(window.visible, false);
  window.visible = true;
  window.emit('show');
  t.equal(window.visible, false);
});

test("A relaunch keeps the app's own arguments, and another program gets none of ours", async (t) => {
  const app = { relaunch: (options) => (app.got = options) };
  keepOutOfRelaunch(app, ['.'], ['--ours']);
  app.relaunch({ args: ['a', '--', 'b'] });
  t.deepEqual(app.got, { args: ['a', '--ours', '--', 'b'] });
  app.relaunch({ execPath: '/updater' });
  t.deepEqual(app.got, { execPath: '/updater' });
});

test('Uncaught errors can be read before and after the launch folder goes', async (t) => {
  const penning = JSON.stringify(require.resolve('penning'));
  const launched = await startProgram(
    nodeLine(`require(${penning}).try_server({}); setInterval(() => {}, 1e3)`),
  );
  t.teardown(() => launched.stop());
  t.deepEqual(launched.uncaught(), []);
  const { host, port, password } = launched.discovery;
  const app = await connect({ host, port, password });
  const folder = path.dirname(await app.window._run(() => process.env.PENNING_DISCOVERY));
  await app.close();
  const append = (text) => fs.appendFileSync(path.join(folder, 'uncaught.jsonl'), text);
  append('{"version":1,"text":"one\\nline more"}\n');
  t.deepEqual(launched.uncaught(), ['one\nline more']);
  append('{"version":1,"text":"two"}\n{"version":1,"te');
  await launched.stop();
  t.notOk(fs.existsSync(folder));
  t.deepEqual(launched.uncaught(), ['one\nline more', 'two']);
});

test('The options of the ways in are checked', async (t) => {
  const message = async (options) => (await failureOf(launch_electron(options))).message;
  t.match(await message({ executable: 'a', app: 'b' }), /^invalid_argument: executable .* app cannot apply/);
  t.match(await message({ executable: 1 }), /option executable of launch_electron must be a path/);
  t.match(await message({ inject: 'no' }), /option inject of launch_electron must be true or false/);
  t.match(await message({ allowUncaughtErrors: 1 }), /allowUncaughtErrors .* must be true or false/);
});
