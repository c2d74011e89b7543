import type { ErrorCode } from '../../protocol/errors';
import { Fault } from './fault';
import type { Job } from './job';
import { NativePromise } from './realm';

/** Says that the page is not as wanted yet. It becomes the call's failure only if time runs out. */
export class NotReady extends Fault {}

/**
 * Gives what `attempt` gives, trying again after each change while it throws `Unready`.
 * `code` replaces that failure's own when time runs out.
 */
export function waitUntil<T>(job: Job, attempt: () => T, code?: ErrorCode): T | Promise<T> {
  const once = (): T | NotReady => {
    try {
      const result = attempt();
      job.overdue = outer;
      return result;
    } catch (error) {
      if (!(error instanceof NotReady) || job.repeating) throw error;
      job.overdue = () => ({ ...error.explain(), code: code ?? error.code });
      return error;
    }
  };
  const outer = job.overdue;
  const first = once();
  if (!(first instanceof NotReady)) return first;
  return (async () => {
    for (;;) {
      await new NativePromise<void>((wake) => job.realm.onChange(wake));
      // A call that is over has had its reply, and must do nothing more.
      const result = job.over ? (undefined as T) : once();
      if (!(result instanceof NotReady)) return result;
    }
  })();
}
