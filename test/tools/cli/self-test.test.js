const path = require('node:path');
const test = require('tape');
const { version } = require('../../../package.json');
const { scratch, writeFiles } = require('../../client/launch/fixtures');
const { watchedProject } = require('./launches');

const NAMES =
  'launch chains input windows dialogs menus stubs ipc downloads routes clock trace reset close'.split(' ');
const SELF_TEST = ['doctor', '--self-test', '--timeout', '20000'];

const having = ({ capabilities }, wanted) =>
  capabilities.filter(({ status }) => status === wanted).map(({ name }) => name);

/** Runs in Electron before Penning does. The private map of handlers is gone for all but Electron's own code. */
function breakElectron() {
  const { app, ipcMain } = require('electron');
  const handlers = ipcMain._invokeHandlers;
  Object.defineProperty(ipcMain, '_invokeHandlers', {
    get: () => (new Error().stack.split('\n')[2].includes('electron/js2c') ? handlers : undefined),
  });
  app.on('session-created', (session) =>
    session.on('will-download', () => process.kill(process.pid, 'SIGKILL')),
  );
}

test('the self-test prints the versions and a row for each capability, and leaves nothing', async (t) => {
  const project = watchedProject(t);
  const { status, stdout, stderr } = await project.run(SELF_TEST);
  t.equal(status, 0, stderr || 'it passes');
  const rows = Array.from(stdout.matchAll(/^\| (\w+) +\| ok +\| \d+ ms +\|$/gm), ([, name]) => name);
  t.deepEqual(rows, NAMES);
  t.ok(stdout.includes(`| Penning         | ${version} `));
  for (const part of ['Electron', 'Chromium', "Electron's Node", 'Node'])
    t.match(stdout, new RegExp(`^\\| ${part} +\\| \\d+\\.\\d+`, 'm'));
  t.deepEqual(await project.cleared(), []);
});

test('a missing internal and a crash each fail their own capability, and the rest still run', async (t) => {
  const project = watchedProject(t);
  const folder = writeFiles(scratch(t), {
    'break.js': `(${breakElectron})();`,
    electron: '#!/bin/sh\nexec "$REAL_ELECTRON" -r "$(dirname "$0")/break.js" "$@"\n',
  });
  const env = {
    REAL_ELECTRON: process.env.PENNING_ELECTRON,
    PENNING_ELECTRON: path.join(folder, 'electron'),
  };
  const { status, json } = await project.run([...SELF_TEST, '--json'], { env });
  t.deepEqual([status, json.error, json.data.version], [1, 'tests_failed', 1]);
  t.deepEqual(having(json.data, 'fail'), ['ipc', 'downloads'], json.message);
  t.equal(having(json.data, 'ok').length, NAMES.length - 2);
  t.match(json.message, /^the self-test failed at ipc, downloads\n[^]*\nipc failed:\n\n {4}\S/);
  t.match(json.data.capabilities.find(({ name }) => name === 'downloads').error, /SIGKILL/);
  t.deepEqual(await project.cleared(), []);
});

test('with no Electron, the launch fails and the rest is skipped', async (t) => {
  const env = { PENNING_ELECTRON: '', PATH: scratch(t), NODE_PATH: '' };
  const { status, json } = await watchedProject(t).run([...SELF_TEST, '--json'], { env });
  t.equal(status, 1);
  t.match(json.data.capabilities[0].error, /Electron was not found/);
  t.deepEqual(having(json.data, 'skip'), NAMES.slice(1));
  t.match(json.message, /^\| Electron +\| unknown/m);
});

test('the self-test refuses a packaged app', async (t) => {
  const { error, message } = await watchedProject(t).json([...SELF_TEST, '-e', 'notes']);
  t.equal(error, 'invalid_command');
  t.match(message, /Leave -e out/);
});
