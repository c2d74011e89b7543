import { PenningError } from '../../protocol/errors';
import { portFile, type Discovery } from '../../protocol/launch/discovery';
import { takeWrongAnswers } from '../api/desktop/wrong-answers';
import type { CommandLine } from './options/command';
import { homeOf } from './options/environment';
import { relaunchCommand, secondInstanceCommand } from './options/later-commands';
import type { AppProcess } from './process/app-process';
import { refChild, unrefChild } from './process/child';
import { runSecondInstance } from './process/second-instance';
import { Deadline } from './startup/deadline';
import { readDiscovery, removePortFile } from './startup/discovery-watcher';
import { startFailure } from './startup/failure';
import { waitForServer, type Endpoint, type LaunchPlan } from './startup/ready';

type AskToQuit = () => Promise<unknown>;

/** A program and its resources, through any number of restarts. The members describe the latest run. */
export class LaunchedProgram {
  /** The latest run. */
  process!: AppProcess;
  /** The server's first address, or the DevTools port of a packaged app that has no server. */
  discovery!: Endpoint;
  /** If set, `stop` hands it the clean-up that follows the program's end, and does not wait for that. */
  clearLater: ((clearing: Promise<void>) => void) | undefined;
  readonly #plan: LaunchPlan;
  #command!: CommandLine;
  #starting: Promise<unknown> | undefined;
  #quitting: Promise<void> | undefined;
  #stopped: Promise<void> | undefined;
  #lastUncaught: string[] | undefined;
  #lastWrongAnswers: string[] = [];

  private constructor(plan: LaunchPlan) {
    this.#plan = plan;
  }

  /** Starts the first run, unless it is given as `held`. If that fails, the caller clears the resources. */
  static async start(plan: LaunchPlan, deadline: Deadline, held?: AppProcess): Promise<LaunchedProgram> {
    const launched = new LaunchedProgram(plan);
    await launched.#startRun(plan.command, deadline, held);
    return launched;
  }

  /** Reads the discovery file again: a renderer's server writes it anew after a reload. */
  rediscover(): Discovery | undefined {
    const found = readDiscovery(this.#plan.resources.discoveryFile);
    return found && !('error' in found) ? found : undefined;
  }

  /** The uncaught errors of the app's main process, in every run so far. It still answers after `stop`. */
  uncaught(): string[] {
    return this.#lastUncaught ?? this.#plan.resources.readUncaught();
  }

  /** Takes the dialogs' wrong answers that no call has reported. It still answers after `stop`. */
  takeWrongAnswers(): string[] {
    return [...this.#lastWrongAnswers.splice(0), ...takeWrongAnswers(this.#plan.resources.discoveryFile)];
  }

  /** The command that the latest run asked for with `app.relaunch()`, if it did. */
  relaunchCommand(): CommandLine | undefined {
    const request = this.#plan.resources.readRelaunch();
    return request && relaunchCommand(this.#command, this.#plan.added, request);
  }

  /** The launch's private folder. */
  get folder(): string {
    return this.#plan.resources.folder;
  }

  /** The arguments that the launcher adds to the app's own. */
  get addedArguments(): string[] {
    return [...this.#plan.added.loader, ...this.#plan.added.switches];
  }

  /** Runs another copy with `target` as its last argument, until it quits. Gives words for how it ended. */
  runSecondInstance(target: string, limit = this.#plan.limit): Promise<string> {
    const { command, added } = this.#plan;
    return runSecondInstance(secondInstanceCommand(command, added, target), limit, this.process.exited);
  }

  /** Asks the program to quit, by `askToQuit` or else SIGTERM, and kills the whole tree when its time is up. */
  quit(askToQuit?: AskToQuit): Promise<void> {
    return (this.#quitting ??= this.process.stop(askToQuit, this.#plan.closeLimit));
  }

  /** After `quit`, runs a command on the same resources. A failure leaves the resources, for another try or for `stop`. */
  async startAgain(command = this.#plan.command): Promise<void> {
    const plan = this.#plan;
    this.#removePortFiles();
    await plan.resources.forgetRun();
    if (this.#stopped) throw new PenningError('disconnected', 'the app was closed');
    try {
      const starting = this.#startRun(command, new Deadline(plan.limit));
      this.#starting = starting.catch(() => undefined);
      await starting;
      if (!this.#stopped) this.#quitting = undefined;
    } catch (error) {
      throw startFailure(plan.command.program, error);
    } finally {
      this.#starting = undefined;
    }
  }

  /** Quits, ends the display and removes the temporary folders. Later calls share the first one's outcome. */
  stop(askToQuit?: AskToQuit): Promise<void> {
    return (this.#stopped ??= this.#endRun(askToQuit).finally(() => {
      this.#lastUncaught = this.uncaught();
      this.#lastWrongAnswers = this.takeWrongAnswers();
      this.#removePortFiles();
      const clearing = this.#plan.resources.clear();
      return this.clearLater ? this.clearLater(clearing) : clearing;
    }));
  }

  /** Lets the program outlive this process, and gives the detached watchdog's process id. `stop` then does nothing. */
  async detach(): Promise<number> {
    const { command, resources } = this.#plan;
    if (process.platform === 'win32' || command.noisy) {
      const reason = command.noisy
        ? 'an app that was launched with noisy writes its output through this process'
        : 'Windows ends an app together with the process that launched it';
      throw new PenningError('unsupported', `app.detach() cannot work, because ${reason}`);
    }
    if (this.#stopped || this.#quitting || !this.process.running)
      throw new PenningError(
        'disconnected',
        'app.detach() needs a running app, and this one has ended or left',
      );
    const watchdog = resources.detach(this.process.child, this.#portFile());
    this.#stopped = watchdog.then(() => unrefChild(this.process.child));
    await this.#stopped;
    return watchdog;
  }

  /** Whether this process waits for the present run before it exits. If not, the watchdog ends the run then. */
  keepNodeAlive(keep: boolean): void {
    if (this.#stopped || !this.process.running) return;
    (keep ? refChild : unrefChild)(this.process.child);
  }

  /** Spawns a run and waits until it is ready. One that fails is killed, and one that relaunches is followed. */
  async #startRun(command: CommandLine, deadline: Deadline, held?: AppProcess): Promise<void> {
    this.#command = command;
    this.process = held ?? this.#plan.spawn(command);
    try {
      this.discovery = await waitForServer(this.process, this.#plan, deadline);
    } catch (error) {
      const next = this.process.running || this.process.crash ? undefined : this.relaunchCommand();
      await this.process.kill();
      this.#removePortFiles();
      if (next) await this.#plan.resources.forgetRun();
      if (!next || this.#stopped || deadline.left <= 0) throw error;
      return this.#startRun(next, deadline);
    }
    if (this.discovery.kind !== 'devtools') this.#plan.resources.watchdog.watch('portfile', this.#portFile());
  }

  #portFile(): string {
    return portFile(homeOf(this.#plan.command.env), this.discovery.port);
  }

  #removePortFiles(): void {
    // `discovery` is unset if the first run never got ready.
    for (const server of [this.discovery, this.rediscover()])
      if (server && server.kind !== 'devtools') removePortFile(homeOf(this.#plan.command.env), server);
  }

  /** A run that is still starting cannot be asked to quit, so it is killed. */
  async #endRun(askToQuit?: AskToQuit): Promise<void> {
    await (this.#starting ? Promise.all([this.#starting, this.process.kill()]) : this.quit(askToQuit));
  }
}
