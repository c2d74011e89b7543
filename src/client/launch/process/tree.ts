import { execFile, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { pause } from '../../real-time';
import type { Environment } from '../options/environment';
import { Deadline } from '../startup/deadline';
import { hasExited } from './child';
import { orphansOf } from './orphans';
import { groupsBelow, processTable } from './process-table';

const KILL_LIMIT = 1000;
/** taskkill is slow to start on a busy machine, and one that is cut short leaves the app's children running. */
const TASKKILL_LIMIT = 10_000;
const POLL_INTERVAL = 5;

/** A child and all that it started. */
export interface ProcessTree {
  /** Notes the descendants now: once their parent has quit, nothing ties them to it. */
  remember(): void;
  /** Asks the program to quit. */
  terminate(): void;
  /** Kills what is left, and waits briefly for it to be gone. */
  kill(): Promise<void>;
}

/**
 * How to spawn the root of a tree. On POSIX it leads its own process group. On Windows it stays attached,
 * which puts it in the job that the system ends together with this process.
 */
export function treeSpawnOptions(platform: NodeJS.Platform): { detached: boolean } {
  return { detached: platform !== 'win32' };
}

/** The Windows command that ends a tree. Without `force` it asks the windows to close. */
export function taskkillCommand(pid: number, force: boolean, env: Environment): [string, string[]] {
  const program = path.win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  return [program, ['/PID', String(pid), '/T', ...(force ? ['/F'] : [])]];
}

/** The tree of a child that was spawned with {@link treeSpawnOptions}, in the launch that owns `folder`. */
export function treeOf(child: ChildProcess, pid: number, folder: string): ProcessTree {
  return process.platform === 'win32' ? windowsTree(child, pid) : posixTree(child, pid, folder);
}

function posixTree(child: ChildProcess, pid: number, folder: string): ProcessTree {
  let groups = new Set([pid]);
  /** Brings `groups` up to date, and says whether any has a member. */
  const scan = (): boolean => {
    const table = processTable();
    // Once its last member has gone, the id of a group or session may go to an unrelated process.
    const reused = hasExited(child) && table.some((row) => row.pid === pid);
    if (reused) groups.delete(pid);
    const orphans = orphansOf(table, folder, reused ? undefined : pid);
    const below = groupsBelow(table, [...groups, ...orphans.map((row) => row.group)]);
    groups = new Set(table.map((row) => row.group).filter((group) => below.has(group)));
    return groups.size > 0;
  };
  child.once('exit', () => signalGroup(pid, 0) || groups.delete(pid));
  return {
    remember: () => void scan(),
    terminate: () => child.kill('SIGTERM'),
    async kill() {
      const deadline = new Deadline(KILL_LIMIT);
      // Where the table cannot be read, the first group is still known.
      if (!hasExited(child)) {
        scan();
        signalGroup(pid, 'SIGKILL');
      }
      // A process can start another between a scan and its own end, as `app.relaunch()` does.
      while (scan()) {
        for (const group of groups) signalGroup(group, 'SIGKILL');
        if (deadline.left <= 0) return;
        await pause(POLL_INTERVAL);
      }
    },
  };
}

function windowsTree(child: ChildProcess, pid: number): ProcessTree {
  const taskkill = (force: boolean): Promise<void> =>
    new Promise((resolve) => {
      if (hasExited(child)) return resolve();
      const [program, args] = taskkillCommand(pid, force, process.env);
      execFile(program, args, { windowsHide: true, timeout: TASKKILL_LIMIT }, () => resolve());
    });
  return {
    remember: () => undefined, // taskkill walks the tree itself.
    terminate: () => void taskkill(false),
    async kill() {
      await taskkill(true);
      child.kill('SIGKILL');
    },
  };
}

/** Signals a POSIX process group, and says whether it has a member that this user may signal. Signal 0 only asks. */
export function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}
