import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { parseProcStat } from '../../../protocol/text/proc-stat';

/** One live process. */
export interface ProcessRow {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  /** Linux only. */
  readonly session?: number;
  /** Clock ticks since boot, which tell it from a later process with its id. Linux only. */
  readonly started?: string;
}

/** The live processes of a POSIX system. Linux is read from /proc, since small containers have no `ps`. */
export function processTable(): ProcessRow[] {
  if (process.platform === 'linux') {
    return readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) ? linuxProcess(name) : []));
  }
  const listing = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'state=', '-o', 'ppid=', '-o', 'pgid='], {
    encoding: 'utf8',
  });
  return listing.error ? [] : parseProcessTable(listing.stdout);
}

/** The id of this process's session on Linux, and '' elsewhere. */
export function ownSession(): string {
  return String(linuxProcess(String(process.pid))[0]?.session ?? '');
}

/** Reads lines of "pid state parent group". A zombie is dead, and is left out. */
export function parseProcessTable(listing: string): ProcessRow[] {
  return listing.split('\n').flatMap((line) => {
    const [pid, state, parent, group] = line.trim().split(/\s+/, 4);
    if (group === undefined || state?.startsWith('Z')) return [];
    return [{ pid: Number(pid), parent: Number(parent), group: Number(group) }];
  });
}

/** The given process groups, and every group that a descendant of one of their members is in. */
export function groupsBelow(table: readonly ProcessRow[], roots: Iterable<number>): Set<number> {
  const groups = new Set(roots);
  const groupOf = new Map(table.map((row) => [row.pid, row.group]));
  // A set's iterator also visits what is added on the way.
  for (const group of groups) {
    for (const row of table) if (groupOf.get(row.parent) === group && row.group > 1) groups.add(row.group);
  }
  return groups;
}

/** A file's text; '' if it cannot be read, as when its process has ended. */
export function readOrEmpty(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function linuxProcess(pid: string): ProcessRow[] {
  const { state, parent, group, session, started } = parseProcStat(readOrEmpty(`/proc/${pid}/stat`));
  if (state === '' || state === 'Z') return [];
  return [
    { pid: Number(pid), parent: Number(parent), group: Number(group), session: Number(session), started },
  ];
}
