import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Emulation } from '../../../protocol/launch/launch-settings';
import { AS_PLAYWRIGHT } from '../../api/internals';
import { holdsApp } from '../binary/app-path';
import { findExecutable } from '../binary/executable';
import { isBareElectron, isElectron, type LookupContext } from '../binary/program';
import type { ElectronOptions, StartOptions } from './options';

/** The names of the options in {@link Emulation}. */
const EMULATED = [
  'acceptDownloads',
  'bypassCSP',
  'colorScheme',
  'extraHTTPHeaders',
  'geolocation',
  'httpCredentials',
  'ignoreHTTPSErrors',
  'locale',
  'offline',
  'timezoneId',
] as const satisfies readonly (keyof Emulation)[];

/** Those of a launch's options that main applies to pages. */
export function emulationOf(options: Emulation): Emulation {
  return Object.fromEntries(EMULATED.map((name) => [name, options[name]]));
}

/** Warns of the options that a launch with no server in main cannot apply. `unhooked`: nothing of ours runs in main. */
export function warnIfUnapplied(options: StartOptions, unhooked: boolean): void {
  const names: string[] = EMULATED.filter((name) => options[name] !== undefined);
  if (options.contained && unhooked) names.push('contained, beyond its throwaway home,');
  for (const name of names) {
    const message = `The option ${name} has no effect, because Penning does not run in this app's main process. Call try_server() at the top of its main script.`;
    process.emitWarning(message, { type: 'PenningWarning', code: 'PENNING_UNAPPLIED_OPTION' });
  }
}

/**
 * Restates Playwright's way to name an app in Penning's options: `executablePath` is Electron itself or a
 * packaged app, and the app of the former is the first of `args` that is no switch. `appIndex` is its place among them.
 */
export function withPlaywrightPaths(
  options: ElectronOptions,
  context: LookupContext,
): ElectronOptions & { appIndex?: number } {
  const { executablePath, args = [] } = options;
  if (options.executable !== undefined) return options;
  const named = (options.app ?? options.electron_project_path) !== undefined;
  let binary = options.path;
  if (executablePath !== undefined && binary === undefined) {
    binary = findExecutable(executablePath, context, 'executablePath');
    // A script that starts Electron looks like neither, so the options decide.
    const packaged = isElectron(binary) ? !isBareElectron(binary) : !named;
    if (packaged) return { ...options, executable: binary };
  }
  const first = args.findIndex(
    (arg, index) => !arg.startsWith('-') && !/^(-r|--require)$/.test(args[index - 1] ?? ''),
  );
  const app = args[first];
  if (named || app === undefined) return { ...options, path: binary };
  const file = path.resolve(context.cwd, app);
  // Without `executablePath`, an app in the working folder comes first, and `args` are its arguments.
  const inArgs =
    options[AS_PLAYWRIGHT] || executablePath !== undefined || (!holdsApp(context.cwd) && existsSync(file));
  return {
    ...options,
    path: binary,
    ...(inArgs && { app, appIndex: first, args: args.toSpliced(first, 1) }),
  };
}
