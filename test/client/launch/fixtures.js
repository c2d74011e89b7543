const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { execFileSync } = require('node:child_process');
const { setTimeout: pause } = require('node:timers/promises');

const apps = path.join(__dirname, '../../apps');
const systemTemp = os.tmpdir();

/** Options for the plain Node app, misbehaving as the flags say. */
const nodeApp = (...flags) => ({
  path: process.execPath,
  args: [path.join(apps, 'launch-node/app.js'), ...flags],
});

/** Options for a Node program of one line. */
const nodeLine = (source) => ({ path: process.execPath, args: ['-e', source] });

/** Options for the Electron app. Its page is told where Penning is, so that a copy of it runs anywhere. */
const electronApp = (env = {}) => ({
  app: path.join(apps, 'launch-electron'),
  inject: false,
  env: { LAUNCH_PENNING: require.resolve('penning'), ...env },
});

/** The folder of an app that has no `try_server` line, unless it gets `--line`. */
const plainApp = path.join(apps, 'launch-plain');

/** Options for an app whose main script starts with `first(electron, require)`. */
const deskApp = (first = () => {}, options = {}) => ({
  app: path.join(apps, 'launch-desk'),
  ...options,
  env: { LAUNCH_FIRST: `(${first})`, LAUNCH_PENNING: require.resolve('penning'), ...options.env },
});

/** Launches an app that is closed after the test. */
async function launched(t, options) {
  const app = await require('penning').launch_electron(options);
  t.teardown(() => app.close());
  return app;
}

/** What the plain app knows about its own start. */
const factsOf = (app) => app.main.global.facts();

/** A folder with a space and an accent in its name, removed after the test. */
function scratch(t) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(systemTemp, 'pé n-')));
  // Teardowns run in the order added, so this one comes after those that close the apps that write here.
  t.teardown(() => t.teardown(() => fs.rmSync(folder, { recursive: true, force: true })));
  return folder;
}

/** Gives the test its own TMPDIR and HOME, and returns a function that lists what launches left there. */
function watchTemp(t) {
  const [folder, home] = [scratch(t), scratch(t)];
  const { HOME } = process.env;
  Object.assign(process.env, { TMPDIR: folder, HOME: home });
  t.teardown(() => void Object.assign(process.env, { TMPDIR: systemTemp, HOME }));
  const portFiles = path.join(home, '.cache/penning/servers');
  const list = (where) => (fs.existsSync(where) ? fs.readdirSync(where, { recursive: true }) : []);
  return Object.assign(() => [...list(folder), ...list(portFiles)], { folder });
}

function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { mode: 0o755 });
  }
  return folder;
}

function liveProcesses() {
  return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,state=,comm='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state, name]) => !state.startsWith('Z') && name !== 'ps')
    .map(([pid, parent, , name]) => ({ pid: Number(pid), parent: Number(parent), name }));
}

/** Every live process below `pid`. */
function descendants(pid = process.pid, table = liveProcesses()) {
  return table.filter((row) => row.parent === pid).flatMap((row) => [row, ...descendants(row.pid, table)]);
}

/** Those of the processes that still run. */
const survivors = (rows) => liveProcesses().filter(({ pid }) => rows.some((row) => row.pid === pid));

/** Waits until `read` gives an empty list, and gives the last list it saw. */
async function emptied(read, limit = 5000) {
  const end = Date.now() + limit;
  while (read().length > 0 && Date.now() < end) await pause(25);
  return read();
}

/** The error of a launch that must fail. */
const failureOf = (launching) =>
  launching.then(
    async (app) => {
      await app.close();
      throw new Error('The launch succeeded.');
    },
    (error) => error,
  );

module.exports = {
  nodeApp,
  nodeLine,
  electronApp,
  plainApp,
  deskApp,
  launched,
  factsOf,
  scratch,
  watchTemp,
  writeFiles,
  descendants,
  survivors,
  emptied,
  failureOf,
};
