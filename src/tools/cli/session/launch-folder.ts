/** What `restart` needs of a detached launch. It is kept in the launch's private folder, and goes with that. */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ElectronOptions } from '../../../index';
import { KEEP_FILE } from '../../../protocol/launch/relaunch';
import { Failure } from '../output/failure';

const VERSION = 1;
const COMMAND_FILE = 'command.json';

/** How an app was launched. */
export interface LaunchCommand {
  options: ElectronOptions;
  cwd: string;
  env: NodeJS.ProcessEnv;
}

/** Notes that this process has launched an app with these options. */
export function saveCommand(folder: string, options: ElectronOptions): void {
  // The passwords of generated tests are no business of the app's.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('TEST_PASSWORD')),
  );
  const text = JSON.stringify({ version: VERSION, options, cwd: process.cwd(), env });
  writeFileSync(path.join(folder, COMMAND_FILE), text, { mode: 0o600 });
}

/** Undefined once the app has ended, and its folder has gone. */
export function readCommand(folder: string): LaunchCommand | undefined {
  const file = path.join(folder, COMMAND_FILE);
  if (!existsSync(file)) return undefined;
  const found = JSON.parse(readFileSync(file, 'utf8')) as LaunchCommand & { version: number };
  if (found.version === VERSION) return found;
  throw new Failure('unsupported', 'another version of Penning launched this app. Restart it with that one');
}

/** Says whether the folder, with the user data in it, outlasts the end of its app. */
export function keepFolder(folder: string, keep: boolean): void {
  const file = path.join(folder, KEEP_FILE);
  if (keep) writeFileSync(file, '');
  else rmSync(file, { force: true });
}

/** Removes the folder that a failed restart has kept for another try. Gives whether there was one. */
export function discardKept(folder: string | undefined): boolean {
  if (folder === undefined || !existsSync(path.join(folder, KEEP_FILE))) return false;
  rmSync(folder, { recursive: true, force: true });
  return true;
}
