import { PenningError } from '../../protocol/errors';
import { portFile, type Discovery } from '../../protocol/launch/discovery';
import { takeWrongAnswers } from '../api/desktop/wrong-answers';
import type { LaunchResources } from './cleanup/launch-resources';
import { readUncaught } from './cleanup/uncaught';
import type { CommandLine } from './options/command';
import { homeOf } from './options/environment';
import { AppProcess } from './process/app-process';
import { Deadline } from './startup/deadline';
import { readDiscovery, removePortFile } from './startup/discovery-watcher';
import { startFailure } from './startup/failure';
import { serverOf, type Endpoint, type StartupTarget } from './startup/ready';

/** All that one run needs, and the next run too. */
export interface LaunchPlan extends Pick<StartupTarget, 'server' | 'way'> {
  /** With our arguments and variables added. */
  readonly command: CommandLine;
  readonly resources: LaunchResources;
  /** Milliseconds that a start may take. */
  readonly limit: number;
}

type AskToQuit = () => Promise<unknown>;

function spawnRun({ command, server, resources }: LaunchPlan): AppProcess {
  return new AppProcess(command, server.password, resources);
}

function announcedOn(resources: LaunchResources): Discovery | undefined {
  const found = readDiscovery(resources.discoveryFile);
  return found && !('error' in found) ? found : undefined;
}

function removePortFiles({ command, resources }: LaunchPlan, first?: Endpoint): void {
  for (const server of [first, announcedOn(resources)])
    if (server && server.kind !== 'devtools') removePortFile(homeOf(command.env), server);
}

/** Waits until a run is ready. One that fails is killed. */
async function ready(plan: LaunchPlan, run: AppProcess, deadline: Deadline): Promise<Endpoint> {
  const { command, resources, server, way } = plan;
  const awaited = { program: command.program, discoveryFile: resources.discoveryFile, server, way };
  try {
    const found = await serverOf(run, awaited, deadline);
    if (found.kind !== 'devtools')
      resources.watchdog.watch('portfile', portFile(homeOf(command.env), found.port));
    return found;
  } catch (error) {
    await run.kill();
    removePortFiles(plan);
    throw error;
  }
}

/** A started program whose server is ready. It may run several times on its resources; the members tell of the latest run. */
export class LaunchedProgram {
  readonly #plan: LaunchPlan;
  #run: AppProcess;
  #discovery: Endpoint;
  #starting: Promise<unknown> | undefined;
  #quitting: Promise<void> | undefined;
  #stopped: Promise<void> | undefined;
  #lastUncaught: string[] | undefined;
  #lastWrongAnswers: string[] = [];

  private constructor(plan: LaunchPlan, run: AppProcess, discovery: Endpoint) {
    this.#plan = plan;
    this.#run = run;
    this.#discovery = discovery;
  }

  /** Starts the first run. If that fails, the caller clears the resources. */
  static async start(plan: LaunchPlan, deadline: Deadline): Promise<LaunchedProgram> {
    const run = spawnRun(plan);
    return new LaunchedProgram(plan, run, await ready(plan, run, deadline));
  }

  /** The id of the program's first process. */
  get pid(): number {
    return this.#run.pid;
  }

  /** The server as it first announced itself, or the DevTools port of a packaged app that has none. */
  get discovery(): Endpoint {
    return this.#discovery;
  }

  /** How the program ended: "exited with code 3", "was killed by SIGSEGV". Never rejects. */
  get exited(): Promise<string> {
    return this.#run.exited;
  }

  /** How the program ended, if it crashed. */
  get crash(): string | undefined {
    return this.#run.crash;
  }

  /** Whether the program's first process is alive. */
  get running(): boolean {
    return this.#run.running;
  }

  /** Reads the discovery file again: a renderer's server writes it anew after a reload. */
  rediscover(): Discovery | undefined {
    return announcedOn(this.#plan.resources);
  }

  /** The last lines of stderr, with the password masked. */
  stderrTail(): string {
    return this.#run.stderrTail();
  }

  /** The uncaught errors of the app's main process, in every run so far. It still answers after `stop`. */
  uncaught(): string[] {
    return this.#lastUncaught ?? readUncaught(this.#plan.resources.uncaughtFile);
  }

  /** Takes the dialogs' wrong answers that no call has reported. It still answers after `stop`. */
  takeWrongAnswers(): string[] {
    return [...this.#lastWrongAnswers.splice(0), ...takeWrongAnswers(this.#plan.resources.discoveryFile)];
  }

  /** Asks the program to quit, by `askToQuit` or else SIGTERM, and after 2.5 s at most kills the whole tree. */
  quit(askToQuit?: AskToQuit): Promise<void> {
    return (this.#quitting ??= this.#run.stop(askToQuit));
  }

  /** After `quit`, runs the same command on the same resources. A failure leaves the resources, for another try or for `stop`. */
  async startAgain(): Promise<void> {
    const plan = this.#plan;
    removePortFiles(plan, this.#discovery);
    await plan.resources.forgetRun();
    if (this.#stopped) throw new PenningError('disconnected', 'the app was closed');
    try {
      this.#run = spawnRun(plan);
      const starting = ready(plan, this.#run, new Deadline(plan.limit));
      this.#starting = starting.catch(() => undefined);
      this.#discovery = await starting;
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
      removePortFiles(this.#plan, this.#discovery);
      return this.#plan.resources.clear();
    }));
  }

  /** Lets the program outlive this process, and gives its keeper's process id. `stop` then does nothing. */
  async detach(): Promise<number> {
    const { command, resources } = this.#plan;
    if (process.platform === 'win32' || command.noisy) {
      const reason = command.noisy
        ? 'an app that was launched with noisy writes its output through this process'
        : 'Windows ends an app together with the process that launched it';
      throw new PenningError('unsupported', `app.detach() cannot work, because ${reason}`);
    }
    if (this.#stopped || this.#quitting || !this.running)
      throw new PenningError(
        'disconnected',
        'app.detach() needs a running app, and this one has ended or left',
      );
    const keeper = resources.handOver(this.#run.writer, portFile(homeOf(command.env), this.#discovery.port));
    this.#stopped = keeper.then(() => this.#run.letGo());
    await this.#stopped;
    return keeper;
  }

  /** A run that is still starting cannot be asked. */
  async #endRun(askToQuit?: AskToQuit): Promise<void> {
    await (this.#starting ? Promise.all([this.#starting, this.#run.kill()]) : this.quit(askToQuit));
  }
}
