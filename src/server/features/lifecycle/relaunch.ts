import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, type RelaunchOptions } from 'electron';
import { FOLLOW_FILE, RELAUNCH_FILE, type RelaunchRequest } from '../../../protocol/launch/relaunch';
import { wrap } from '../../electron/wrap';

/**
 * Leaves `app.relaunch()` to the launcher that owns `folder`, which can hook the new process and see it exit.
 * Electron still starts any other program, such as an updater.
 */
export function delegateRelaunch(folder: string): void {
  const ownArgs = process.argv.slice(1);
  const before = { ...process.env };
  wrap(app, 'relaunch', (relaunch, given) => {
    const { execPath, args = execPath === undefined ? ownArgs : [] } = (given[0] ?? {}) as RelaunchOptions;
    const program = execPath ?? process.execPath;
    const sound = Array.isArray(args) && args.every((arg) => typeof arg === 'string');
    if (!sound || program !== process.execPath || !existsSync(join(folder, FOLLOW_FILE)))
      return relaunch(...given);
    const changed = Object.keys({ ...before, ...process.env }).filter(
      (name) => before[name] !== process.env[name],
    );
    const env = Object.fromEntries(changed.map((name) => [name, process.env[name] ?? null]));
    const request: RelaunchRequest = { version: 1, program, args, cwd: process.cwd(), env };
    writeFileSync(join(folder, RELAUNCH_FILE), JSON.stringify(request));
    return true;
  });
}
