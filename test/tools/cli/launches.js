// Finds all that launches have made, by a temporary folder that only they use.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { descendants, emptied, survivors } = require('../../client/launch/fixtures');
const { appFolder, newProject } = require('./penning');

const LIFE = appFolder('cli-life');

const list = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);

/** The live processes that have this TMPDIR. Chromium's helpers overwrite their variables, so they go by descent. */
function processesUsing(temp) {
  const roots = list('/proc').flatMap((pid) => {
    try {
      if (!fs.readFileSync(`/proc/${pid}/environ`, 'utf8').includes(`TMPDIR=${temp}\0`)) return [];
      return { pid: Number(pid), name: fs.readFileSync(`/proc/${pid}/comm`, 'utf8').trim() };
    } catch {
      return [];
    }
  });
  return roots.flatMap((root) => [root, ...descendants(root.pid)]);
}

/**
 * A project of `newProject` with no display, which is disposed of after the test, and in addition:
 *
 *   states()       the paths of its state files
 *   note(pid?)     remembers the processes that run now, and those below `pid`; gives their names
 *   left()         the processes, temporary files and servers' files that are still there
 *   cleared()      waits until there are none, and gives `left()`
 */
function watchedProject(t, env) {
  const temp = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'pé n-')));
  const project = newProject({ env: { TMPDIR: temp, DISPLAY: '', WAYLAND_DISPLAY: '', ...env } });
  t.teardown(() => {
    project.dispose();
    fs.rmSync(temp, { recursive: true, force: true });
  });
  const inCache = (name) => path.join(project.home, '.cache', 'penning', name);
  const states = () =>
    list(inCache('cli')).flatMap((name) => (name.endsWith('.json') ? path.join(inCache('cli'), name) : []));
  const noted = [];
  function note(pid) {
    noted.push(...processesUsing(temp), ...(pid ? [{ pid, name: 'app' }, ...descendants(pid)] : []));
    return noted.map(({ name }) => name);
  }
  const left = () => [
    ...survivors(noted),
    ...processesUsing(temp),
    ...list(temp),
    ...list(inCache('servers')),
  ];
  return { ...project, states, note, left, cleared: () => emptied(left, 15_000) };
}

/** Waits until `condition` holds, and says whether it came to. */
const cameTrue = async (condition) =>
  (await emptied(() => (condition() ? [] : [false]), 30_000)).length === 0;

const hasEnded = (pid) => cameTrue(() => survivors([{ pid }]).length === 0);

module.exports = { LIFE, cameTrue, hasEnded, watchedProject };
