import { existsSync, mkdirSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import path from 'node:path';
import type { Folders, LaunchSettings } from '../../../protocol/launch/launch-settings';
import type { CommandLine } from './command';
import { homeOf, type Environment } from './environment';

/** The variables that say where programs keep their files, each with its usual path in a home. */
const HOME_FOLDERS: Record<string, string> =
  process.platform === 'win32'
    ? { USERPROFILE: '', HOME: '', APPDATA: 'AppData/Roaming', LOCALAPPDATA: 'AppData/Local' }
    : {
        HOME: '',
        ...(process.platform === 'darwin' && { CFFIXED_USER_HOME: '' }),
        XDG_CONFIG_HOME: '.config',
        XDG_DATA_HOME: '.local/share',
        XDG_STATE_HOME: '.local/state',
        XDG_CACHE_HOME: '.cache',
      };

/** Variables to add to the app's environment, and what main must know of them. */
export interface FolderIsolation extends Pick<LaunchSettings, 'contained' | 'withheld'> {
  readonly env: Environment;
}

/** Sorts the folders that a launch can see by who chose them. `own` is the launch's private folder. */
export function sortFolders(
  { args, cwd, env }: CommandLine,
  own: string,
  profile: string | undefined,
): Folders {
  const paths = (values: (string | undefined)[]): string[] =>
    values.flatMap((value) => (value ? [path.resolve(cwd, value)] : []));
  const variables = (given: boolean): (string | undefined)[] =>
    Object.keys(env).flatMap((name) => (isGiven(env, name) === given ? [env[name]] : []));
  const switchValues = args.map((arg) => arg.slice(arg.indexOf('=') + 1));
  return {
    profile,
    personal: paths([
      homedir(),
      accountHome(),
      appDataOf(process.env),
      ...Object.keys(HOME_FOLDERS).map((name) => process.env[name]),
    ]),
    chosen: paths([own, profile, ...args, ...switchValues, ...variables(true)]),
    inherited: paths(variables(false).filter((value) => value?.includes(path.sep))),
  };
}

/** Makes a throwaway home in the launch's folder. A variable that the test has set through `env` stays. */
export function containedHome(env: Environment, own: string): FolderIsolation {
  const homeGiven = isGiven(env, process.platform === 'win32' ? 'USERPROFILE' : 'HOME');
  const home = homeGiven ? homeOf(env) : path.join(own, 'home');
  const moved: Environment = {};
  for (const [name, relative] of Object.entries(HOME_FOLDERS)) {
    if (isGiven(env, name)) continue;
    mkdirSync((moved[name] = path.join(home, relative)), { recursive: true });
  }
  // X clients look for their cookie in the home.
  const cookie = path.join(homedir(), '.Xauthority');
  if (!env.XAUTHORITY && existsSync(cookie)) moved.XAUTHORITY = cookie;
  const appData = appDataOf({ ...env, ...moved });
  mkdirSync(appData, { recursive: true });
  return { env: moved, contained: { home, appData } };
}

/**
 * Where the hook may not get in, nothing can stop an app from putting its profile under the app-data folder.
 * So on Linux, where a variable names that folder, the app starts with a throwaway one.
 */
export function withheldAppData(env: Environment, own: string): FolderIsolation {
  if (process.platform !== 'linux' || isGiven(env, 'XDG_CONFIG_HOME') || isGiven(env, 'HOME'))
    return { env: {} };
  const throwaway = path.join(own, 'app-data');
  mkdirSync(throwaway, { recursive: true });
  return {
    env: { XDG_CONFIG_HOME: throwaway },
    withheld: { appData: appDataOf(env), variable: env.XDG_CONFIG_HOME },
  };
}

/** A value that the test only passed on, as `env: { ...process.env }` does, is not its choice. */
function isGiven(env: Environment, name: string): boolean {
  return Boolean(env[name]) && env[name] !== process.env[name];
}

function appDataOf(env: Environment): string {
  if (process.platform === 'darwin') return path.join(homeOf(env), 'Library/Application Support');
  const named = process.platform === 'win32' ? env.APPDATA : env.XDG_CONFIG_HOME;
  return named ? path.resolve(named) : path.resolve(homeOf(env), '.config');
}

function accountHome(): string | undefined {
  try {
    return userInfo().homedir;
  } catch {
    return undefined; // A container's user may have no account.
  }
}
