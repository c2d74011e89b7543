import { spawn, type ChildProcess } from 'node:child_process';
import type { LaunchResources } from '../cleanup/launch-resources';
import type { Watchdog } from '../cleanup/watchdog';
import type { CommandLine } from '../options/command';
import { within } from '../startup/deadline';
import { drained, exitOf, hasExited, unrefChild } from './child';
import { crashOf, type ExitStatus } from './exit-status';
import { Output } from './output';
import { signalGroup, treeOf, treeSpawnOptions, type ProcessTree } from './tree';

/** How long a program has to quit by itself, unless `closeTimeout` says otherwise. */
const GRACE = 2500;
/** How long output may trail the program's end: a descendant can keep the pipe open for ever. */
const DRAIN_LIMIT = 150;

/** One run of a program, from its start to the end of its process tree. */
export class AppProcess {
  /** Resolves once the program has ended and its last output is read. Never rejects. */
  readonly exited: Promise<ExitStatus>;
  /** The program's process id; 0 when it could not be started. */
  readonly pid: number;
  /** The program's first process. */
  readonly child: ChildProcess;
  readonly #watchdog: Watchdog;
  readonly #tree: ProcessTree | undefined;
  readonly #stderr: Output;

  /** Starts the program. `secret` is masked in all of its output. */
  constructor(
    { program, args, cwd, env, noisy, pipesStdout }: CommandLine,
    secret: string,
    { watchdog, folder }: LaunchResources,
  ) {
    const child = spawn(program, args, {
      cwd,
      env,
      stdio: ['ignore', noisy || pipesStdout ? 'pipe' : 'ignore', 'pipe'],
      ...treeSpawnOptions(process.platform),
    });
    const { pid } = child;
    watchdog.watch('app', pid);
    watchdog.watch('session', pid);
    this.pid = pid ?? 0;
    this.child = child;
    this.#watchdog = watchdog;
    this.#tree = pid === undefined ? undefined : treeOf(child, pid, folder);
    const outputRead = drained(child);
    this.#stderr = new Output(child.stderr, secret, noisy ? process.stderr : undefined);
    if (noisy) new Output(child.stdout, secret, process.stdout);
    else child.stdout?.resume();
    this.exited = exitOf(child).then(async (status) => {
      if (pid !== undefined && !signalGroup(pid, 0)) watchdog.watch('app');
      await within(DRAIN_LIMIT, outputRead);
      unrefChild(child);
      return status;
    });
  }

  /** Whether the program's first process is alive. */
  get running(): boolean {
    return this.#tree !== undefined && !hasExited(this.child);
  }

  /** How the program ended, if it crashed. */
  get crash(): ExitStatus | undefined {
    return crashOf({ code: this.child.exitCode, signal: this.child.signalCode }, this.stderrTail());
  }

  /** The last lines of stderr. */
  stderrTail(): string {
    return this.#stderr.tail();
  }

  /** Calls back with each whole line of stderr from now on, until `signal` aborts. */
  watchStderr(signal: AbortSignal, onLine: (line: string) => void): void {
    let rest = '';
    const take = (chunk: string): void => {
      const lines = (rest + chunk).split(/\r?\n/);
      rest = lines.pop() ?? '';
      for (const line of lines) onLine(line);
    };
    this.child.stderr?.on('data', take);
    signal.addEventListener('abort', () => this.child.stderr?.off('data', take));
  }

  /** Asks the program to quit, by `askToQuit` or else a signal, and kills what is left after `grace` ms. */
  async stop(askToQuit?: () => Promise<unknown>, grace = GRACE): Promise<void> {
    if (this.running) {
      this.#tree?.remember();
      // A program that quits often drops the request's connection, so a rejection says nothing.
      if (askToQuit) new Promise((resolve) => resolve(askToQuit())).catch(() => undefined);
      else this.#tree?.terminate();
      await within(grace, new Promise((resolve) => this.child.once('exit', resolve)));
    }
    await this.kill();
  }

  /** Kills the whole tree, without asking. */
  async kill(): Promise<void> {
    await this.#tree?.kill();
    await within(2 * DRAIN_LIMIT, this.exited);
    this.#watchdog.watch('app');
    this.#watchdog.watch('session');
    for (const stream of this.child.stdio) stream?.destroy();
  }
}
