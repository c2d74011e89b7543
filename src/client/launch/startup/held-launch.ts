/** Starts the next test's Electron early, and holds it in the hook, ahead of the app's script and of the server. */
import { existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../protocol/errors';
import type { LaunchedProgram } from '../launched-program';
import type { CommandLine } from '../options/command';
import type { StartOptions } from '../options/options';
import { scriptSettings } from '../options/scripts';
import type { AppProcess } from '../process/app-process';
import { refChild, unrefChild } from '../process/child';

/** What a series of launches shares. Whoever owns it discards `held` and awaits `clearing` after the last. */
export interface LaunchSeries {
  held?: HeldLaunch;
  /** The clean-up of the apps that have quit. It never rejects. */
  clearing?: Promise<unknown>;
}

/** One launch's place in a series. */
export interface SeriesTurn {
  readonly series: LaunchSeries;
  /** Whether no launch with these options is expected after this one. */
  readonly last: boolean;
}

type Spawn = (command: CommandLine) => AppProcess;
type Start = (hold?: HeldLaunch) => Promise<LaunchedProgram>;

/** Switches with which Electron opens a port or a file before the hook runs. */
const EARLY_SWITCH = /^--?(inspect|debug|remote-debugging|user-data-dir|enable-logging|log-|trace-|js-flags)/;
/** What makes Node run code or open a port before the hook runs. */
const EARLY_NODE_OPTION = /(^|[\s"])(-r\b|--(require|import|inspect|(experimental[-_])?loader))/;

/** A launch that stops after its spawn, until it is taken or discarded. */
export class HeldLaunch {
  readonly #launched: Promise<LaunchedProgram>;
  #decide!: (wanted: boolean) => void;
  readonly #wanted = new Promise<boolean>((resolve) => (this.#decide = resolve));
  #released = false;

  constructor(
    readonly key: string,
    start: Start,
  ) {
    this.#launched = start(this);
    this.#launched.catch(() => undefined);
  }

  /** Spawns the first run, and gives it once it is taken and on its way. Otherwise it kills the run and rejects. */
  async spawn(command: CommandLine, spawn: Spawn, folder: string): Promise<AppProcess> {
    const file = path.join(folder, 'released');
    const run = spawn({ ...command, env: { ...command.env, PENNING_HOLD: file } });
    unrefChild(run.child);
    try {
      const wanted = await this.#wanted;
      refChild(run.child);
      if (!wanted || !run.running) throw new Error('the held Electron was not used');
      writeFileSync(file, '');
    } catch (error) {
      await run.kill();
      throw error;
    }
    this.#released = true;
    return run;
  }

  /** Lets the app start. Gives nothing if the launch failed before that, which is no fault of the app. */
  take(): Promise<LaunchedProgram | undefined> {
    this.#decide(true);
    return this.#launched.catch((error: unknown) => {
      if (this.#released) throw error;
      return undefined;
    });
  }

  /** Ends the process and removes its files. None of the app's code has run. */
  async discard(): Promise<void> {
    this.#decide(false);
    await this.#launched.catch(() => undefined);
  }
}

/** Launches from source with the held Electron if it fits, and then holds another for the next launch. */
export async function startInSeries(
  { series, last }: SeriesTurn,
  command: CommandLine,
  options: StartOptions,
  start: Start,
): Promise<LaunchedProgram> {
  const key = keyIfHoldable(command, options);
  if (key === undefined) return start();
  const clearLater = (work: Promise<void>): void => {
    const warn = (error: unknown): void => process.emitWarning(messageOf(error), 'PenningWarning');
    series.clearing = Promise.all([series.clearing, work.catch(warn)]).then(() => undefined);
  };
  const { held } = series;
  series.held = undefined;
  if (held && held.key !== key) clearLater(held.discard());
  const launched = (held?.key === key && (await held.take())) || (await start());
  if (last) return launched;
  launched.clearLater = clearLater;
  // Something may have changed while the app started. Tests that run at the same time share one held launch.
  if (keyIfHoldable(command, options) === key) series.held ??= new HeldLaunch(key, start);
  return launched;
}

/** Whether nothing that a test or the app could notice happens before the hook runs. A wrapper script might do anything. */
function canHold({ program, args, env }: CommandLine, { userDataDir }: StartOptions): boolean {
  return (
    process.platform === 'linux' &&
    userDataDir === undefined &&
    existsSync(path.join(realpathSync(program), '../resources/default_app.asar')) &&
    !args.some((arg) => EARLY_SWITCH.test(arg)) &&
    !EARLY_NODE_OPTION.test(env.NODE_OPTIONS ?? '') &&
    !env.ELECTRON_RUN_AS_NODE &&
    !env.ELECTRON_LOG_FILE
  );
}

/** All that a launch has read by the time it is held. The app's own files are read only after that. */
function keyOf(command: CommandLine, options: StartOptions): string {
  const { cwd, program, env } = command;
  const binary = statSync(program);
  // The launch makes folders in a home that the test names.
  const named = Object.keys(options.env ?? {}).filter((name) => /^(HOME|XDG_\w+_HOME)$/.test(name));
  const folders = [cwd, ...named.map((name) => path.resolve(env[name] ?? ''))].map((folder) => {
    const stats = statSync(folder, { throwIfNoEntry: false });
    return [stats?.ino, stats?.birthtimeMs];
  });
  const scripts = scriptSettings(options, { cwd, folder: '' });
  const rest = { ...options, setupArgs: undefined };
  return JSON.stringify([command, rest, scripts, process.env, folders, binary.ino, binary.mtimeMs]);
}

/** Gives nothing for a launch that cannot be held. A plain launch reports what is wrong, such as a missing script. */
function keyIfHoldable(command: CommandLine, options: StartOptions): string | undefined {
  try {
    return canHold(command, options) ? keyOf(command, options) : undefined;
  } catch {
    return undefined;
  }
}
