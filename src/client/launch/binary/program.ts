import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import type which from 'which';
import { searchPath, type Environment } from '../options/environment';
import { launchFailure } from '../startup/failure';

/** Where relative paths and bare names are looked up. */
export interface LookupContext {
  readonly cwd: string;
  readonly env: Environment;
}

/** Looks for a name on PATH. `which` loads only here, since most launches are given a path. */
export function findOnPath(name: string, env: Environment): string | undefined {
  const lookUp = require('which') as typeof which;
  const found = lookUp.sync(name, { path: searchPath(env) || path.delimiter, nothrow: true });
  return found === null ? undefined : path.resolve(found);
}

/** The absolute path of a program. `source` says who named it, for the error. */
export function findProgram(name: string, source: string, { cwd, env }: LookupContext): string {
  if (path.basename(name) === name) {
    const found = findOnPath(name, env);
    if (found) return found;
    throw launchFailure(
      `The program ${name}, named by ${source}, is not on PATH (${searchPath(env)}). ` +
        'Install it, or give its full path.',
    );
  }
  const file = path.resolve(cwd, name);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd', ''] : [''];
  const found = endings.map((ending) => file + ending).find((candidate) => existsSync(candidate));
  const fault = found === undefined ? 'does not exist. Check the path' : faultOf(found);
  if (fault) throw launchFailure(`The program ${file}, named by ${source}, ${fault}.`);
  return found ?? file;
}

/** Whether a program is Electron as it comes, which takes an app's path. `app.isPackaged` goes by the name too. */
export function isBareElectron(program: string): boolean {
  return [program, realpathSync(program)].some((file) =>
    /^electron(\.exe|\.cmd)?$/i.test(path.basename(file)),
  );
}

/** Whether a program is plainly Electron: by its name, or by the files a packaged app has beside it. */
export function isElectron(program: string): boolean {
  const real = realpathSync(program);
  const beside = (name: string): boolean => existsSync(path.join(path.dirname(real), name));
  return (
    isBareElectron(program) ||
    (beside('resources.pak') &&
      ['app', 'app.asar', 'default_app.asar'].some((app) => beside(`resources/${app}`))) ||
    beside('../Frameworks/Electron Framework.framework')
  );
}

function faultOf(file: string): string | undefined {
  if (statSync(file).isDirectory()) return 'is a folder. Give the path of the binary inside it';
  try {
    accessSync(file, constants.X_OK);
    return undefined;
  } catch {
    return 'is not executable. Allow it with chmod +x, or name its interpreter and pass it in args';
  }
}
