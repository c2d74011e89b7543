import { readFileSync } from 'node:fs';
import { parseProcStat } from '../../../protocol/text/proc-stat';
import { Failure } from '../output/failure';

const POLL_INTERVAL = 10;
/** A watchdog needs five seconds at most, on a machine that is not overloaded. */
const CLOSE_LIMIT = 20_000;

/** A process. `since` tells it from a later one with the same id. */
export interface ProcessIdentity {
  pid: number;
  since: string;
}

/** The processes of a launch. */
export interface Launch {
  app: ProcessIdentity;
  /** The detached watchdog, which ends the app and the display, and removes the folders. Absent until it has taken over. */
  keeper?: ProcessIdentity;
  /** The launch's private folder, if `restart` can take it over. */
  folder?: string;
}

/** When a process started, in the system's own terms; undefined if it has ended. */
function startOf(pid: number): string | undefined {
  try {
    if (process.platform === 'win32') return process.kill(pid, 0) && 'unknown';
    if (process.platform === 'linux') {
      const { state, started } = parseProcStat(readFileSync(`/proc/${pid}/stat`, 'latin1'));
      const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').trim();
      return state === 'Z' ? undefined : `${boot} ${started}`;
    }
    const { execFileSync } = require('node:child_process') as typeof import('node:child_process');
    const env = { LC_ALL: 'C', TZ: 'UTC' };
    return execFileSync('/bin/ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env }).trim();
  } catch {
    return undefined;
  }
}

/** The process that has this id now. */
export function processAt(pid: number): ProcessIdentity {
  return { pid, since: startOf(pid) ?? '' };
}

/** Whether this very process still runs. */
export function isRunning({ pid, since }: ProcessIdentity): boolean {
  return Number.isInteger(pid) && pid > 1 && startOf(pid) === since;
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    if (process.platform !== 'win32') process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}

async function endOf(known: ProcessIdentity, what: string): Promise<void> {
  for (const start = Date.now(); isRunning(known);) {
    if (Date.now() - start > CLOSE_LIMIT)
      throw new Failure('timeout', `${what}, process ${known.pid}, did not end in ${CLOSE_LIMIT} ms`);
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
}

/** Has the watchdog close its app, and waits until all is gone. On Windows, removing the state has told it. */
export async function closeLaunched({ app, keeper }: Launch): Promise<void> {
  if (keeper && isRunning(keeper)) {
    signal(keeper.pid, 'SIGTERM');
    await endOf(keeper, "the app's keeper");
  }
  // Only an app that has lost its watchdog is still here.
  if (isRunning(app)) signal(-app.pid, 'SIGKILL');
  await endOf(app, 'the app');
}
