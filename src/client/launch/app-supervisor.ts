import { processCommands } from '../../protocol/commands/main';
import { detailOf, messageOf, PenningError } from '../../protocol/errors';
import type { AppExit } from '../api/app-lifecycle';
import { withWrongAnswers } from '../api/desktop/wrong-answers';
import type { Bridge } from '../calls/bridge';
import type { Journal } from '../calls/journal';
import { send } from '../calls/send';
import type { LaunchedProgram } from './launched-program';
import type { CommandLine } from './options/command';
import type { AppProcess } from './process/app-process';
import { describeExit, type ExitStatus } from './process/exit-status';
import { within } from './startup/deadline';

const CLOSED = 'the app was closed';
const RESTARTED = 'the app was restarted. Await app.restart() before the next call';

function crashError(crash: ExitStatus, stderr: string): PenningError {
  const advice = 'If that is expected, launch it with allowUncaughtErrors: true.';
  const tail = stderr && `\n\nThe end of its stderr:\n${stderr}`;
  return new PenningError(
    'disconnected',
    `the app crashed: it ${describeExit(crash)}, and no call has reported that. ${advice}${tail}`,
  );
}

/** Keeps one connection in step with the runs of a launched program. */
export class AppSupervisor {
  /** Why the present run is ending, if that was asked for. */
  #stopReason: string | undefined;
  #closed = false;
  /** A failure that no call has reported: a crash, or a dialog's answer that did not fit. */
  #unreported: PenningError | undefined;
  #restarts: Promise<unknown> = Promise.resolve();
  /** The number of the test's last call before the present run. */
  #lastCall = 0;
  /** The end of the present run. `followed` settles once the run that it asked for, if any, is ready. */
  #ending!: Promise<{ status: ExitStatus; followed?: Promise<void> }>;
  #relaunching: Promise<unknown> | undefined;
  /** The run whose end `waitForExit` has told the test of. */
  #reportedRun: AppProcess | undefined;

  /** `calls` are the test's, and tell whether it has heard of a crash. Without them a crash is no failure. */
  constructor(
    private readonly launched: LaunchedProgram,
    private readonly bridge: Bridge,
    private readonly calls: Journal | undefined,
    private readonly onRelaunch?: () => void,
  ) {}

  /** Points the connection at the present run, and ends it when that run ends without a relaunch. */
  async attach(): Promise<void> {
    const { launched } = this;
    const { connection } = this.bridge;
    const run = launched.process;
    const { kind, pid } = launched.discovery;
    this.#lastCall = this.calls?.steps().at(-1)?.number ?? 0;
    connection.server = kind === 'devtools' ? undefined : { kind, pid };
    connection.renew();
    connection.exited = this.#ending = run.exited.then((status) => {
      if (run !== launched.process) return { status };
      const next = this.#stopReason === undefined && !this.#closed && launched.relaunchCommand();
      if (next) {
        const followed = this.#restarts.then(() => this.#follow(run, next));
        this.#restarts = this.#relaunching = followed.catch(() => undefined);
        return { status, followed };
      }
      const tail = run.stderrTail();
      const stderr = tail && `. The end of its stderr:\n${tail}`;
      void connection.end(this.#stopReason ?? `the app ${describeExit(status)}${stderr}`);
      return { status };
    });
    // With no server in the app, this process collects the logs, so it must connect at once.
    if (kind === 'devtools') await connection.open().catch(() => undefined);
  }

  /** Opens a transport with `connect`. If the app is between the two runs of a relaunch, it waits for the second. */
  async reach<T>(connect: () => Promise<T>): Promise<T> {
    await this.#relaunching;
    const ending = this.#ending;
    try {
      return await connect();
    } catch (error) {
      const relaunches = ending !== this.#ending || this.#relaunching || this.launched.relaunchCommand();
      if (!relaunches || !(await ending).followed) throw error;
      return this.reach(connect);
    }
  }

  /** Waits `limit` ms for the present run to end, and then for the run that it asked for, if any. */
  async waitForExit(limit: number): Promise<AppExit> {
    const run = this.launched.process;
    const ending = await within(limit, this.#ending);
    if (!ending) throw new PenningError('timeout', `app.waitForExit(): the app still ran after ${limit} ms`);
    this.#reportedRun = run;
    await ending.followed?.catch((error: unknown) => {
      if (error === this.#unreported) this.#unreported = undefined;
      throw error;
    });
    return { code: ending.status.code, signal: ending.status.signal };
  }

  /** Ends the present run and starts another. Restarts take turns. */
  restart(): Promise<void> {
    const done = this.#restarts.then(() => this.#restart());
    this.#restarts = done.catch(() => undefined);
    return done;
  }

  /** Ends the app for good, and a restart with it. Gives a failure that no call has reported. */
  async close(): Promise<PenningError | undefined> {
    this.#closed = true;
    const midRestart = this.#stopReason === RESTARTED;
    await this.#stopRun('stop', CLOSED);
    await this.#restarts;
    if (midRestart) await this.#refuseCalls(CLOSED);
    return this.#unreported;
  }

  /** Leaves the app running, for good. Gives the process id of its detached watchdog. */
  async detach(): Promise<number> {
    await this.#restarts;
    const watchdogPid = await this.launched.detach();
    this.#closed = true;
    await this.bridge.connection.end('the app was detached. Reach it with connect(app.address)');
    return watchdogPid;
  }

  /** Starts what `run`, which has ended, asked for with `app.relaunch()`. */
  async #follow(run: AppProcess, command: CommandLine): Promise<void> {
    const { launched } = this;
    const { connection } = this.bridge;
    try {
      if (this.#closed || run !== launched.process) return;
      if (run.crash && !this.#endIsKnown()) this.#unreported = crashError(run.crash, run.stderrTail());
      connection.interrupt('the app relaunched itself');
      this.onRelaunch?.();
      await launched.quit();
      await launched.startAgain(command);
      // Attaching may open a transport, which waits for this method.
      if (!this.#closed) void this.attach();
    } catch (error) {
      if (this.#closed) return;
      const cause = error instanceof PenningError ? detailOf(error) : messageOf(error);
      const failure = new PenningError(
        'launch_failed',
        `the app did not start again after app.relaunch(): ${cause}`,
      );
      if (this.calls) this.#unreported = failure;
      await connection.end((this.#stopReason = detailOf(failure)));
      throw failure;
    } finally {
      this.#relaunching = undefined;
    }
  }

  async #restart(): Promise<void> {
    this.#checkOpen();
    await this.#stopRun('quit', RESTARTED);
    this.#checkOpen();
    try {
      await this.launched.startAgain();
    } catch (error) {
      this.#checkOpen();
      await this.#refuseCalls('the app did not start again after app.restart()');
      throw error;
    }
    this.#checkOpen();
    this.#stopReason = undefined;
    this.bridge.connection.revive();
    await this.attach();
    const problem = this.#unreported;
    this.#unreported = undefined;
    if (problem) throw problem;
  }

  /** Asks the app to quit as its user would, and makes sure that it has. */
  async #stopRun(how: 'quit' | 'stop', reason: string): Promise<void> {
    const { launched, bridge } = this;
    // The end of a run that was stopped before, or that never started, has been reported already.
    const known = this.#stopReason !== undefined || this.#endIsKnown();
    this.#stopReason = reason;
    const from = how === 'stop' ? this.close : this.restart;
    const ask = (): Promise<void> =>
      send({ bridge, label: 'app' }, processCommands.quit, { from, args: () => [] }).catch(
        (error: unknown) => {
          // Any other failure only says that the app went, or hung, before it replied.
          if (error instanceof PenningError && error.code === 'invalid_argument') this.#unreported = error;
        },
      );
    // Without a server in main, a signal asks instead.
    const inMain = launched.discovery.kind === 'main';
    const ended = launched[how](inMain ? ask : undefined);
    if (inMain) await ended;
    await Promise.all([bridge.connection.end(reason), ended]);
    const { crash } = launched.process;
    if (!known && crash) this.#unreported = crashError(crash, launched.process.stderrTail());
    this.#unreported = withWrongAnswers(this.#unreported, launched.takeWrongAnswers());
  }

  /** Whether a call has failed because the present run ended, or no crash is to be reported. */
  #endIsKnown(): boolean {
    if (!this.calls || this.#reportedRun === this.launched.process) return true;
    return this.calls
      .steps()
      .some(({ number, error }) => number > this.#lastCall && error?.code === 'disconnected');
  }

  /** A connection keeps the first reason for its end, which a restart has made stale. */
  #refuseCalls(reason: string): Promise<void> {
    const { connection } = this.bridge;
    connection.revive();
    return connection.end(reason);
  }

  #checkOpen(): void {
    if (this.#closed)
      throw new PenningError('disconnected', `${CLOSED}, so it cannot restart. Launch it again`);
  }
}
