import { statSync } from 'node:fs';

/** Files, each with its stamp at the time that it was read. */
export type Stamps = Map<string, string>;

/** A text that changes whenever a file or a folder does, also if it is replaced or removed. */
export function stampOf(file: string): string {
  try {
    const { mtimeMs, ctimeMs, size, ino } = statSync(file);
    return `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  } catch {
    return '';
  }
}

/** The stamp of what was read at some time since `start`. If it has changed since then, one that nothing has. */
export function stampAsOf(file: string, start: number): string {
  const stamp = stampOf(file);
  const changed = Math.floor(Number(stamp.split(' ')[1]));
  // A time in the future comes from another machine's clock, and would count as a change for ever.
  return changed > start && changed <= Date.now() ? 'changed' : stamp;
}

/** Whether any of the files is no longer as it was read. */
export function hasChanged(stamps: Stamps): boolean {
  return [...stamps].some(([file, stamp]) => stampOf(file) !== stamp);
}
