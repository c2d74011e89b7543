import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ProcessRow } from './process-table';

/** What tells the processes of a launch from all others, once their parent has ended. */
export interface Marks {
  /** The launch's private folder. */
  readonly folder: string;
  /** The POSIX session that the app led, which the process of `app.relaunch()` stays in. */
  readonly session: number | undefined;
}

/**
 * The processes that a launch started, wherever they are now: those in its session, those that main noted as it
 * spawned them, and those that inherited its variable. Only Linux shows these things.
 */
export function straysOf(table: readonly ProcessRow[], { folder, session }: Marks): ProcessRow[] {
  if (process.platform !== 'linux') return [];
  const variable = `PENNING_DISCOVERY=${path.join(folder, 'server.json')}`;
  const noted = read(path.join(folder, 'daemons')).split('\n');
  const self = table.find(({ pid }) => pid === process.pid);
  // What the test starts with a copy of the app's variables is the test's own.
  const foreign = (row: ProcessRow): boolean =>
    row.session === self?.session || (row.parent === process.pid && process.pid !== 1);
  const inherits = (row: ProcessRow): boolean =>
    !foreign(row) &&
    Number(row.started) >= Number(self?.started) &&
    read(`/proc/${row.pid}/environ`).split('\0').includes(variable);
  return table.filter(
    (row) =>
      row.group > 1 &&
      (row.session === session || noted.includes(`${row.pid} ${row.started}`) || inherits(row)),
  );
}

function read(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
