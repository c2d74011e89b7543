import { spawn, type ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import type { Writer } from '../cleanup/detached-watchdog';
import type { LaunchResources } from '../cleanup/launch-resources';
import type { Watchdog } from '../cleanup/watchdog';
import type { CommandLine } from '../options/command';
import { within } from '../startup/deadline';
import { drained, endOf, letGo } from './child';
import { Output } from './output';
import { groupExists, treeOf, treeSpawnOptions, type ProcessTree } from './tree';

/** How long a program has to quit by itself. */
const GRACE = 2500;
/** How long output may trail the program's end: a descendant can keep the pipe open for ever. */
const DRAIN_LIMIT = 150;

/** The signals of a crash. A shell that ran the program exits with 128 plus the signal's number. */
const FAULTS = ['SIGSEGV', 'SIGABRT', 'SIGBUS', 'SIGILL', 'SIGTRAP', 'SIGFPE', 'SIGSYS'];
/** Windows ends a crashed process with an NTSTATUS code, such as 0xC0000005. */
const WINDOWS_FAULTS = 0x80000000;
/** Node's last words when a listener throws inside an Electron call that a timer made. */
const NODE_GAVE_UP = /async hook stack has become corrupted/;

/** One run of a program, from its start to the end of its process tree. */
export class AppProcess {
  /** How the program ended, in words that follow its name. Never rejects. */
  readonly exited: Promise<string>;
  readonly #child: ChildProcess;
  readonly #guardian: Watchdog;
  readonly #tree: ProcessTree | undefined;
  readonly #stderr: Output;
  readonly #drained: Promise<void>;

  /** Starts the program. `secret` is masked in all of its output. */
  constructor(
    { program, args, cwd, env, noisy }: CommandLine,
    secret: string,
    { watchdog, folder }: LaunchResources,
  ) {
    const child = spawn(program, args, {
      cwd,
      env,
      stdio: ['ignore', noisy ? 'pipe' : 'ignore', 'pipe'],
      ...treeSpawnOptions(process.platform),
    });
    const { pid } = child;
    watchdog.watch('app', pid);
    watchdog.watch('session', pid);
    this.#child = child;
    this.#guardian = watchdog;
    this.#tree = pid === undefined ? undefined : treeOf(child, pid, folder);
    this.#drained = drained(child);
    this.#stderr = new Output(child.stderr, secret, noisy ? process.stderr : undefined);
    if (noisy) new Output(child.stdout, secret, process.stdout);
    this.exited = endOf(child).then(async (how) => {
      if (pid !== undefined && !groupExists(pid)) watchdog.watch('app');
      await within(DRAIN_LIMIT, this.#drained);
      letGo(child);
      return how;
    });
  }

  /** The program's process id; 0 when it could not be started. */
  get pid(): number {
    return this.#child.pid ?? 0;
  }

  /** Whether the program's first process is alive. */
  get running(): boolean {
    return this.#tree !== undefined && this.#child.exitCode === null && this.#child.signalCode === null;
  }

  /** How the program ended, if that was a crash: neither an exit of its own, nor a signal that asks for an end. */
  get crash(): string | undefined {
    const { exitCode, signalCode } = this.#child;
    const stderr = this.stderrTail();
    // npm's `electron` script starts the binary as its child, and tells of the signal in words.
    const signal =
      signalCode ?? (exitCode === 1 ? /exited with signal (SIG\w+)$/.exec(stderr)?.[1] : undefined);
    if (signal) return FAULTS.includes(signal) ? `was killed by ${signal}` : undefined;
    if (!exitCode) return undefined;
    const passedOn = FAULTS.some((fault) => 128 + constants.signals[fault as NodeJS.Signals] === exitCode);
    const fault = passedOn || exitCode >= WINDOWS_FAULTS || NODE_GAVE_UP.test(stderr);
    return fault ? `exited with code ${exitCode}` : undefined;
  }

  /** The program's first process, for whoever takes it over. */
  get writer(): Writer {
    return { pid: this.pid, stderr: this.#child.stderr as Readable };
  }

  /** Lets Node exit while the program runs. */
  letGo(): void {
    letGo(this.#child);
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
    this.#child.stderr?.on('data', take);
    signal.addEventListener('abort', () => this.#child.stderr?.off('data', take));
  }

  /** Asks the program to quit, by `askToQuit` or else a signal, and kills what is left after the grace. */
  async stop(askToQuit?: () => Promise<unknown>): Promise<void> {
    if (this.running) {
      this.#tree?.remember();
      // A program that quits often drops the request's connection, so a rejection says nothing.
      if (askToQuit) new Promise((resolve) => resolve(askToQuit())).catch(() => undefined);
      else this.#tree?.terminate();
      await within(GRACE, new Promise((resolve) => this.#child.once('exit', resolve)));
    }
    await this.kill();
  }

  /** Kills the whole tree, without asking. */
  async kill(): Promise<void> {
    await this.#tree?.kill();
    await within(2 * DRAIN_LIMIT, this.exited);
    this.#guardian.watch('app');
    this.#guardian.watch('session');
    for (const stream of this.#child.stdio) stream?.destroy();
  }
}
