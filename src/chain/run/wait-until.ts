import type { ErrorCode } from '../../protocol/errors';
import { Fault } from './fault';
import type { Job } from './job';
import { isThenable, NativePromise, type Realm } from './realm';

/** Says that the app is not as wanted yet, and what was seen instead. It is the failure only if time runs out. */
export class NotReady extends Fault {}

/** Whoever waits: a running call, or the driver itself. */
export type Waiter = Pick<Job, 'over' | 'overdue' | 'repeating'> & {
  realm: Pick<Realm, 'clock' | 'onChange'>;
};

/** How `waitUntil` waits. */
export interface Waiting {
  /** Milliseconds after which the last `NotReady` is thrown. Without it, the call's own deadline ends the wait. */
  timeout?: number;
  /** Calls `wake` once, when it is worth trying again. Default: the realm's next change. */
  onChange?: Realm['onChange'];
  /** Replaces the code of the last `NotReady` when the call's deadline passes. */
  code?: ErrorCode;
}

/**
 * Gives what `attempt` gives, trying again after each change while it throws or rejects with `NotReady`.
 * If the first attempt succeeds at once, so does this: no promise is made.
 */
export function waitUntil<T>(
  job: Waiter,
  attempt: () => T | Promise<T>,
  waiting: Waiting = {},
): T | Promise<T> {
  const { realm, overdue: outer } = job;
  const deadline = waiting.timeout === undefined ? undefined : realm.clock.now() + waiting.timeout;
  const passed = (value: T): T => ((job.overdue = outer), value);
  const failed = (error: unknown): NotReady => {
    // An `_until` around the command does the waiting for it.
    if (!(error instanceof NotReady) || job.repeating) throw error;
    job.overdue = () => ({ ...error.explain(), code: waiting.code ?? error.code });
    if (deadline !== undefined && realm.clock.now() >= deadline) throw error;
    return error;
  };
  const once = (): T | NotReady | Promise<T | NotReady> => {
    try {
      const result = attempt();
      return isThenable(result) ? NativePromise.resolve<T>(result).then(passed, failed) : passed(result as T);
    } catch (error) {
      return failed(error);
    }
  };
  const first = once();
  if (!(first instanceof NotReady) && !isThenable(first)) return first as T;
  return (async () => {
    for (let tried: ReturnType<typeof once> = first; ; tried = once()) {
      // No `await` may come between a failed attempt and `onChange`, or a change could pass unseen.
      const result = tried instanceof NotReady ? tried : await tried;
      if (!(result instanceof NotReady)) return result;
      await new NativePromise<void>((wake) => (waiting.onChange ?? realm.onChange)(wake));
      // The call has had its reply, and must do nothing more.
      if (job.over) throw result;
    }
  })();
}
