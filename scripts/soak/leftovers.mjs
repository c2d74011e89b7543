import { execFile } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { promisify } from 'node:util';

/** The live processes, without the `ps` that lists them. */
async function processTable() {
  const listing = promisify(execFile)('ps', [
    '-Aww',
    ...['pid', 'ppid', 'pgid', 'state', 'args'].flatMap((name) => ['-o', `${name}=`]),
  ]);
  const rows = (await listing).stdout
    .trim()
    .split('\n')
    .map((line) => {
      const [pid, parent, group, state, ...args] = line.trim().split(/\s+/);
      return {
        pid: Number(pid),
        parent: Number(parent),
        group: Number(group),
        state,
        name: path.basename(args[0]),
        command: args.join(' '),
      };
    });
  return rows.filter(({ pid, state }) => pid !== listing.child.pid && !state.startsWith('Z'));
}

/** The live descendants of process `root`. */
export async function descendants(root) {
  const table = await processTable();
  const below = (pid) =>
    table.filter(({ parent }) => parent === pid).flatMap((row) => [row, ...below(row.pid)]);
  return below(root);
}

/** The live processes whose command line holds `text`. An app, its display and its watchdog all name the launch folder. */
export async function processesNaming(text) {
  return (await processTable()).filter(({ command }) => command.includes(text));
}

/** Which of `processes` still live, with any other member of the app's process group. */
export async function survivors(processes, appPid) {
  const pids = new Set(processes.map(({ pid }) => pid));
  return (await processTable()).filter(({ pid, group }) => pids.has(pid) || group === appPid);
}

/** Whether something still listens on a loopback port. */
export function isTaken(port) {
  return new Promise((resolve) => {
    const server = net.createServer().once('error', () => resolve(true));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(false)));
  });
}

/** The paths of a folder's entries; none when it does not exist. */
export function entries(folder) {
  return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : [];
}
