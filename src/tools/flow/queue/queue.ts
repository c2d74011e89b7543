import { setTimeout as pause } from 'node:timers/promises';
import { PenningError } from '../../../index';
import { Browser } from '../browser/browser';
import { withoutPasswords } from '../secrets';
import { LogLevels, type Settings } from '../settings';

const LEVEL_NAMES = Object.keys(LogLevels);

/** One use of an action. */
export interface Task {
  /** How it prints. It holds no typed text and no password. */
  label: string;
  /** Its stack is that of the line that queued it. */
  site: Error;
  work(browser: Browser): Promise<unknown>;
}

function failureOf({ label, site }: Task, number: number, cause: unknown): PenningError {
  const known = cause instanceof PenningError;
  const said = cause instanceof Error ? cause.message : `it rejected with ${String(cause)}`;
  const detail = known ? said.slice(cause.code.length + 2) : said;
  const shown = withoutPasswords(detail);
  const error = new PenningError(
    known ? cause.code : 'eval_error',
    `action ${number}, ${label}, failed: ${shown}`,
    shown === detail ? { cause } : undefined,
  );
  error.stack = `${String(error)}${site.stack?.replace(/^.*/, '')}`;
  return error;
}

/** Runs a flow's actions in turn, in an Electron that starts with the first and ends with `end` or a failure. */
export class Queue {
  /** What ended the flow. */
  failure: Error | undefined;
  /** Whether a `catch` will hear of a failure. */
  caught = false;
  readonly #listeners: ((error: Error) => void)[] = [];
  #browser: Promise<Browser> | undefined;
  #tail: Promise<void> = Promise.resolve();
  #result: unknown;
  #count = 0;
  #waiting = 0;
  #ended = false;

  constructor(readonly settings: Settings) {}

  add(task: Task): void {
    const number = ++this.#count;
    this.#enqueue(task, number, () => this.#run(task, number));
  }

  /** Ends Electron after the actions so far. */
  end(site: Error): void {
    const task = { label: 'end()', site, work: () => this.#close() };
    this.#enqueue(task, ++this.#count, task.work);
  }

  /** Settles when no action is left: with the last one's result, or with the failure. */
  async idle(): Promise<unknown> {
    this.#waiting++;
    for (let tail; tail !== this.#tail;) await (tail = this.#tail);
    this.#waiting--;
    if (this.failure) throw this.failure;
    return this.#result;
  }

  /** Calls back when the flow fails, or at once if it has. */
  onFailure(listener: (error: Error) => void): void {
    if (this.failure) listener(this.failure);
    else this.#listeners.push(listener);
  }

  /** Ends the flow with an error, unless it has failed already. */
  async halt(error: Error): Promise<void> {
    await this.#close().catch(() => undefined);
    if (this.failure) return;
    this.failure = error;
    for (const listener of this.#listeners) listener(error);
  }

  /** Logs a message, and throws it if its level ends the flow. */
  report(level: LogLevels, message: string): void {
    if (level >= this.settings.throwLevel) throw new Error(`${LEVEL_NAMES[level]}: ${message}`);
    this.#log(level, message);
  }

  #log(level: LogLevels, message: string): void {
    const { defaultLogger, logLevel } = this.settings;
    if (defaultLogger && level >= logLevel) console.error(`[flow] ${LEVEL_NAMES[level]}: ${message}`);
  }

  #enqueue(task: Task, number: number, run: () => Promise<void>): void {
    this.#tail = this.#tail.then(() =>
      this.failure ? undefined : run().catch((cause) => this.#fail(task, number, cause)),
    );
  }

  async #run(task: Task, number: number): Promise<void> {
    if (this.#ended) throw new PenningError('disconnected', 'the flow has ended. Start another with flow()');
    const browser = await (this.#browser ??= Browser.open(this.settings));
    if (number > 1 && this.settings.tickRate > 0) await pause(this.settings.tickRate);
    this.#log(LogLevels.Info, task.label);
    const start = performance.now();
    this.#result = undefined;
    this.#result = await task.work(browser);
    this.#log(LogLevels.Debug, `${task.label} took ${Math.round(performance.now() - start)} ms`);
  }

  async #fail(task: Task, number: number, cause: unknown): Promise<void> {
    const error = failureOf(task, number, cause);
    // Without Electron or its window nothing can go on, whatever the throw level. An exit closes the window first.
    const critical =
      this.#ended ||
      error.code === 'launch_failed' ||
      error.code === 'disconnected' ||
      (error.code === 'page_gone' && (await this.#windowIsGone()));
    this.#log(critical ? LogLevels.Critical : LogLevels.Error, error.message);
    if (!critical && this.settings.throwLevel > LogLevels.Error) return;
    await this.halt(error);
    // A failure that nobody hears of ends the script, as any unhandled rejection does.
    if (!this.caught && this.#waiting === 0 && this.failure === error) void Promise.reject(error);
  }

  async #windowIsGone(): Promise<boolean> {
    try {
      return (await (await this.#browser)?.app.main.global.penningFlow.webContents.isDestroyed()) as boolean;
    } catch {
      return true;
    }
  }

  async #close(): Promise<void> {
    this.#ended = true;
    await (await this.#browser)?.app.close();
  }
}
