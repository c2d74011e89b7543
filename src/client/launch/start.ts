import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { DEFAULT_PORT } from '../../protocol/launch/discovery';
import { withSwitches } from '../../protocol/launch/switches';
import { MAX_DELAY } from '../../protocol/limits';
import { AS_PLAYWRIGHT, IN_FOLDER, IN_SERIES } from '../api/internals';
import { appFolder, checkMainScript, workingFolder } from './binary/app-path';
import { findExecutable } from './binary/executable';
import { findElectron } from './binary/find-electron';
import { newestBuild } from './binary/newest-build';
import { findProgram, isBareElectron, isElectron } from './binary/program';
import { LaunchResources } from './cleanup/launch-resources';
import { LaunchedProgram } from './launched-program';
import { electronSwitches, hasSwitch, switchValue, type CommandLine } from './options/command';
import { appEnvironment, serverVariables, type ServerSettings } from './options/environment';
import { containedHome, sortFolders, withheldAppData } from './options/folders';
import { HOOK, hookVariables, loaderArguments, type Injection } from './options/injection';
import type { ElectronOptions, LaunchOptions, StartOptions } from './options/options';
import { emulationOf, warnIfUnapplied, withPlaywrightPaths } from './options/playwright-options';
import { scriptSettings, scriptsMissed } from './options/scripts';
import { checkElectronOptions, checkLaunchOptions } from './options/validate';
import { AppProcess } from './process/app-process';
import { wantsDisplay } from './process/display';
import { Deadline } from './startup/deadline';
import { startFailure } from './startup/failure';
import { startInSeries, type HeldLaunch, type SeriesTurn } from './startup/held-launch';
import { wantsSandbox, withSandboxFallback } from './startup/sandbox';

const DEFAULT_LAUNCH_TIMEOUT = 30_000;

/** Starts any program and waits for its `try_server` line. A failure leaves nothing behind. */
export async function startProgram(options: LaunchOptions): Promise<LaunchedProgram> {
  checkLaunchOptions(options);
  const cwd = workingFolder(options.cwd);
  const env = appEnvironment(process.env, options.env);
  const program = findProgram(options.path, 'the option path', { cwd, env });
  const electron = isElectron(program) && !env.ELECTRON_RUN_AS_NODE;
  return start({ program, args: options.args, cwd, env }, electron, 'manual', options);
}

/** Starts an Electron app and waits for our hook, or for its own line. A failure leaves nothing behind. */
export async function startElectron(given: ElectronOptions): Promise<LaunchedProgram> {
  checkElectronOptions(given);
  const cwd = workingFolder(given.cwd);
  const env = appEnvironment(process.env, given.env);
  const options = withPlaywrightPaths(given, { cwd, env });
  const { inject = true, args = [] } = options;
  const app = options.app ?? options.electron_project_path ?? '.';
  const appPath = path.resolve(cwd, app);
  const executable = options.executable ?? (options.packaged ? newestBuild(appFolder(appPath)) : undefined);
  if (executable !== undefined) {
    const program = findExecutable(executable, { cwd, env });
    return start({ program, args, cwd, env }, true, inject ? 'packaged' : 'manual', options);
  }
  const program = await findElectron(options.path, appFolder(appPath), { cwd, env });
  if (isElectron(program)) checkMainScript(appPath);
  // Electron reads `-r` only ahead of the app's path.
  const appAndArgs = args.toSpliced(options.appIndex ?? 0, 0, app.startsWith('-') ? appPath : app);
  const command = { program, args: appAndArgs, cwd, env };
  const folder = appFolder(appPath);
  const fromSource = (hold?: HeldLaunch): Promise<LaunchedProgram> =>
    withSandboxFallback(command, options, (chosen) =>
      start(command, true, inject ? 'source' : 'manual', chosen, folder, hold),
    );
  const turn = (given as { [IN_SERIES]?: SeriesTurn })[IN_SERIES];
  return turn && inject ? startInSeries(turn, command, options, fromSource) : fromSource();
}

async function start(
  command: CommandLine,
  electron: boolean,
  injection: Injection,
  options: StartOptions,
  sourceFolder?: string,
  hold?: HeldLaunch,
): Promise<LaunchedProgram> {
  const deadline = new Deadline(launchLimit(options));
  let resources: LaunchResources | undefined;
  try {
    resources = new LaunchResources(options[IN_FOLDER]);
    if (options[IN_FOLDER]) await resources.forgetRun();
    const display = wantsDisplay(options.headless, electron, command.env)
      ? resources.openDisplay()
      : undefined;
    const server = serverSettings(options);
    const added = electron ? userData(command, options, resources) : undefined;
    const switches = electron ? electronSwitches(command.args, added, !wantsSandbox(options)) : [];
    const loader = loaderArguments(injection, hasSwitch(command.args, '--remote-debugging-port'));
    // Without its variables the hook starts no server, and only keeps the app off the person's profile.
    const guard = injection === 'manual' && electron && isBareElectron(command.program) ? ['-r', HOOK] : [];
    const args = [...guard, ...loader, ...withSwitches(command.args, switches, process.platform)];
    const hook = hookVariables({ loader, switches }, options.headless);

    const named = added ?? switchValue(command.args, '--user-data-dir');
    const profile = named ? path.resolve(command.cwd, named) : undefined;
    // The hook may not run before the app's script, and so cannot keep it off the person's profile.
    const unguarded = electron && profile !== undefined && injection !== 'source' && guard.length === 0;
    const isolate = options.contained ? containedHome : unguarded ? withheldAppData : undefined;
    const { env: moved, ...isolation } = isolate?.(command.env, resources.folder) ?? {};
    const folders = sortFolders(command, resources.folder, profile);
    const emulation = emulationOf(options);
    const scripts = scriptSettings(options, {
      cwd: command.cwd,
      folder: resources.folder,
      appFolder: sourceFolder,
    });
    const unhookable = injection === 'manual' && guard.length === 0 && scriptsMissed(scripts, true);
    if (unhookable) throw unhookable;
    resources.writeSettings({
      ...scripts,
      version: 1,
      folders,
      ...isolation,
      privateDisplay: !!display,
      emulation,
    });

    const variables = serverVariables(server, resources.discoveryFile);
    const env = { ...command.env, ...moved, ...(await display?.variables(deadline)), ...hook, ...variables };
    const full = { ...command, args, env, noisy: options.noisy, pipesStdout: options[AS_PLAYWRIGHT] };
    const plan = {
      command: full,
      resources,
      server,
      injection,
      limit: deadline.limit,
      added: { loader: [...guard, ...loader], switches },
      closeLimit: options.closeTimeout === 0 ? MAX_DELAY : options.closeTimeout,
    };
    const spawn = (line: CommandLine): AppProcess => new AppProcess(line, server.password, plan.resources);
    const held = await hold?.spawn(full, spawn, resources.folder);
    // The time for which a launch was held does not count.
    const launched = await LaunchedProgram.start(
      { ...plan, spawn },
      held ? new Deadline(plan.limit) : deadline,
      held,
    );
    const missed = scriptsMissed(scripts, launched.discovery.kind === 'main');
    if (missed) {
      await launched.stop();
      throw missed;
    }
    if (launched.discovery.kind !== 'main') warnIfUnapplied(options, electron && guard.length === 0);
    return launched;
  } catch (error) {
    // The launch's own failure matters more than one in clearing up.
    await resources?.clear().catch(() => undefined);
    throw startFailure(command.program, error);
  }
}

/** Playwright's `timeout` is the limit of start-up, so one that is longer than the default covers that too. */
function launchLimit({ launchTimeout, timeout = DEFAULT_LAUNCH_TIMEOUT }: StartOptions): number {
  const limit = launchTimeout ?? (timeout && Math.max(timeout, DEFAULT_LAUNCH_TIMEOUT));
  return limit === 0 ? MAX_DELAY : limit;
}

function serverSettings({ host = 'localhost', port, password }: StartOptions): ServerSettings {
  return {
    host,
    port: port ?? DEFAULT_PORT,
    anyPort: port === undefined,
    password: password || randomBytes(24).toString('hex'),
  };
}

/** The folder for `--user-data-dir`; none when the app keeps its own, or the arguments name one. */
function userData(
  { args, cwd }: CommandLine,
  { userDataDir }: StartOptions,
  resources: LaunchResources,
): string | undefined {
  if (userDataDir !== undefined)
    return userDataDir === false ? undefined : resources.useUserData(path.resolve(cwd, userDataDir));
  return hasSwitch(args, '--user-data-dir') ? undefined : resources.useUserData();
}
