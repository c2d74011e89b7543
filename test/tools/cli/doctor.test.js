const fs = require('node:fs');
const path = require('node:path');
const test = require('tape');
const { launch_electron } = require('penning');
const { scratch, writeFiles } = require('../../client/launch/fixtures');
const { LIFE, watchedProject } = require('./launches');

/** The checks by name, each as "status detail remedy". */
async function examine(project, args, env) {
  const { status, json } = await project.run(['doctor', '--json', ...args], { env });
  const lines = json.data.checks.map(({ name, ...finding }) => [name, Object.values(finding).join(' ')]);
  return { status, error: json.error, ...Object.fromEntries(lines) };
}

/** A PATH on which these scripts stand in for the system's tools. */
const withTools = (t, tools) => ({
  PATH: `${writeFiles(scratch(t), tools)}${path.delimiter}${process.env.PATH}`,
});
const exits = (code) => `#!/bin/sh\nexit ${code}\n`;

test('doctor prints a line for each check, and starts nothing', async (t) => {
  const project = watchedProject(t);
  const { stdout, stderr } = await project.run(['doctor', LIFE]);
  const text = stdout + stderr;
  t.match(text, /^ok {3}binary: .*electron/m);
  t.match(text, /^ok {3}display: none is set, so each launch starts .*Xvfb$/m);
  t.match(text, /^ok {3}libraries: none is missing$/m);
  t.match(text, /^\w+ +sandbox: /m);
  t.match(text, /^ok {3}fuses: EnableNodeCliInspectArguments is on$/m);
  t.deepEqual(project.left(), []);
});

test('doctor finds a binary that is missing, too old or something else', async (t) => {
  const project = watchedProject(t);
  const none = await examine(project, [], { PENNING_ELECTRON: '', PATH: scratch(t), NODE_PATH: '' });
  t.deepEqual([none.status, none.error], [1, 'launch_failed']);
  t.match(none.binary, /^fail Electron was not found.*npm install --save-dev electron/s);
  t.match(none.display, /^fail .*Xvfb is not on PATH.*apt-get install xvfb/);
  for (const name of ['libraries', 'sandbox', 'fuses']) t.match(none[name], /^skip there is no binary/);

  const empty = path.join(project.folder, 'node_modules', 'electron');
  fs.mkdirSync(empty);
  writeFiles(empty, { 'package.json': '{ "name": "electron" }', 'index.js': '', 'install.js': '' });
  const { binary } = await examine(project, [], { PENNING_ELECTRON: '', PATH: scratch(t), NODE_PATH: '' });
  t.match(binary, /has no binary.*Try that again with node/s);
  t.doesNotMatch(binary, /npm install/);

  const old = writeFiles(scratch(t), { electron: exits(0), version: 'v22.3.0\r\n', other: exits(0) });
  const binaryOf = async (name) => (await examine(project, ['-e', path.join(old, name)])).binary;
  t.match(await binaryOf('electron'), /^fail Electron 22\.3\.0 at .*needs Electron 25 or newer/);
  t.match(await binaryOf('other'), /^warn .*does not look like Electron/);
  t.match(await binaryOf('absent'), /^fail .*named by -e, does not exist/);
  fs.chmodSync(path.join(old, 'other'), 0o644);
  t.match(await binaryOf('other'), /^fail .*is not executable\. Allow it with chmod/);
});

test('doctor tells a display that answers from one that has gone', async (t) => {
  const project = watchedProject(t);
  const app = await launch_electron({ app: LIFE, headless: true, port: 0 });
  t.teardown(() => app.close());
  const DISPLAY = await app.main.process.env.DISPLAY;
  t.equal((await examine(project, [], { DISPLAY })).display, `ok an X server answers at ${DISPLAY}`);
  // Xvfb takes the lowest free number, so one that was freed here may be another test's at once.
  const unused = `:${1_000_000 + process.pid}`;
  t.match(
    (await examine(project, [], { DISPLAY: unused })).display,
    /^fail .*no X server answers.*--headless/,
  );
  const wayland = { WAYLAND_DISPLAY: 'wayland-0', XDG_RUNTIME_DIR: scratch(t) };
  t.match((await examine(project, [], wayland)).display, /^fail .*no such socket.*--headless/);
});

test('doctor names a missing library', async (t) => {
  const alone = path.join(scratch(t), 'electron');
  fs.copyFileSync(process.env.PENNING_ELECTRON, alone, fs.constants.COPYFILE_FICLONE);
  const { status, libraries } = await examine(watchedProject(t), ['-e', alone]);
  t.equal(status, 1);
  t.match(libraries, /^fail missing: libffmpeg\.so .*apt-get install.*moved out of Electron's folder/);
});

test('doctor says when the sandbox cannot start', async (t) => {
  const project = watchedProject(t);
  const binary = path.join(writeFiles(scratch(t), { electron: exits(0), 'chrome-sandbox': '' }), 'electron');
  async function sandboxFor(uid) {
    const preload = path.join(
      writeFiles(scratch(t), { 'uid.js': `process.getuid = () => ${uid};` }),
      'uid.js',
    );
    const env = { NODE_OPTIONS: `-r "${preload}"`, ...withTools(t, { unshare: exits(1) }) };
    return (await examine(project, ['-e', binary], env)).sandbox;
  }
  t.match(await sandboxFor(0), /^warn .*launches add --no-sandbox Run as another user/);
  t.match(await sandboxFor(1000), /^fail user namespaces are forbidden.*mode 4755.*chromiumSandbox: false/);
});
