import type { ArgumentsOf, ResultOf } from '../../protocol/commands/command';
import { DEFAULT_TIMEOUT, MAX_DELAY } from '../../protocol/limits';
import type { Call, Peer } from '../../protocol/messages';
import {
  failureReply,
  functionSources,
  type FunctionFactory,
  type OutgoingFailure,
} from '../../protocol/wire/envelopes';
import type { ClientSession } from './client-session';
import { failureOf } from './fault';
import type { Realm } from './realm';

/** Turns a function argument's source into its factory. */
export type Compile = (source: string) => FunctionFactory;

/** Work that yields each promise it waits for, so that it runs at once when it waits for none. */
export type Task<T> = Generator<PromiseLike<unknown>, T, unknown>;

/** One running call. It replies exactly once, and after that takes no further step. */
export class Job {
  readonly deadline: number;
  /** The step that is running, as in `Failure.at`. */
  readonly at: number[] = [];
  /** Names and encoded values from `collect` steps. */
  readonly collected = new Map<string, string>();
  /** The large bytes of the reply's value, if the client takes attachments. */
  readonly attachments: Uint8Array[] | undefined;
  /** Whether the call has replied, or its client has left. */
  over = false;
  /** Set by whatever is waiting, to say what it was waiting for if time runs out. */
  overdue: (() => OutgoingFailure) | undefined;
  /** Whether the running steps are repeated by an `until`, which does the waiting for them. */
  repeating = false;
  #stopTimer: (() => void) | undefined;

  constructor(
    readonly call: Call,
    private readonly peer: Peer,
    readonly session: ClientSession,
    readonly realm: Realm,
    readonly compile: Compile,
  ) {
    this.attachments = peer.sendAttached && [];
    this.deadline = realm.clock.now() + Math.min(call.timeout ?? DEFAULT_TIMEOUT, MAX_DELAY);
  }

  /** Milliseconds until the deadline. */
  get remaining(): number {
    return Math.max(0, this.deadline - this.realm.clock.now());
  }

  /** Runs a task whose result is the reply's text. */
  run(task: Task<string>, threw = false, input?: unknown): void {
    if (this.over) return;
    try {
      const next = threw ? task.throw(input) : task.next(input);
      if (next.done) return this.#reply(next.value, this.attachments?.splice(0));
      this.#watchDeadline();
      next.value.then(
        (value) => this.run(task, false, value),
        (error: unknown) => this.run(task, true, error),
      );
    } catch (thrown) {
      this.#fail(() =>
        failureOf(thrown, this.at.length > 1 ? this.at : undefined, functionSources(this.call)),
      );
    }
  }

  #watchDeadline(): void {
    if (this.#stopTimer) return;
    this.session.cleanups.add(this.#stop);
    this.#stopTimer = this.realm.clock.after(this.remaining + (this.realm.slack ?? 0), () => {
      const message = 'the app did not finish this step: its promise has not settled';
      this.#fail(() => ({
        at: this.at,
        timedOut: true,
        ...(this.overdue?.() ?? { code: 'timeout', message }),
      }));
    });
  }

  #fail(explain: () => OutgoingFailure): void {
    let failure: OutgoingFailure;
    try {
      failure = explain();
    } catch {
      failure = { code: 'eval_error', message: 'the app threw something that cannot be read', at: this.at };
    }
    this.#reply(failureReply(this.call.id, failure));
  }

  #reply(text: string, attachments?: Uint8Array[]): void {
    if (this.over) return;
    this.#stop();
    if (attachments?.length) this.peer.sendAttached?.(text, attachments);
    else this.peer.send(text);
  }

  readonly #stop = (): void => {
    this.over = true;
    this.#stopTimer?.();
    this.session.cleanups.delete(this.#stop);
  };
}

/** A handler for each command of a table. It gets the running call, for its client and deadline, then the arguments. */
export type Handlers<Table> = {
  [Name in keyof Table]: (
    job: Job,
    ...args: ArgumentsOf<Table[Name]>
  ) => ResultOf<Table[Name]> | PromiseLike<ResultOf<Table[Name]>>;
};
