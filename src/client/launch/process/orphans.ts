import path from 'node:path';
import { readOrEmpty, type ProcessRow } from './process-table';

/**
 * The processes that the launch in `folder` started, even if their parent has ended: those in the app's POSIX `session`
 * (as after `app.relaunch()`), those that main listed as it spawned them, and those with its variable. Linux only.
 */
export function orphansOf(table: readonly ProcessRow[], folder: string, session?: number): ProcessRow[] {
  if (process.platform !== 'linux') return [];
  const variable = `PENNING_DISCOVERY=${path.join(folder, 'server.json')}`;
  const noted = readOrEmpty(path.join(folder, 'daemons')).split('\n');
  const self = table.find(({ pid }) => pid === process.pid);
  // What the test starts with a copy of the app's variables is the test's own.
  const foreign = (row: ProcessRow): boolean =>
    row.session === self?.session || (row.parent === process.pid && process.pid !== 1);
  const inherits = (row: ProcessRow): boolean =>
    !foreign(row) &&
    Number(row.started) >= Number(self?.started) &&
    readOrEmpty(`/proc/${row.pid}/environ`).split('\0').includes(variable);
  return table.filter(
    (row) =>
      row.group > 1 &&
      (row.session === session || noted.includes(`${row.pid} ${row.started}`) || inherits(row)),
  );
}
