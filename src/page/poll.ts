import type { ErrorCode } from '../chain/errors';
import { Fault } from '../chain/run/fault';
import type { Job } from '../chain/run/job';
import { NativePromise } from '../chain/run/realm';

/** Says that the page is not as wanted yet. It becomes the call's failure only if time runs out. */
export class Unready extends Fault {}

/**
 * Gives what `attempt` gives, trying again after each change while it throws `Unready`.
 * `code` replaces that failure's own when time runs out.
 */
export function poll<T>(job: Job, attempt: () => T, code?: ErrorCode): T | Promise<T> {
  const once = (): T | Unready => {
    try {
      const result = attempt();
      job.overdue = outer;
      return result;
    } catch (error) {
      if (!(error instanceof Unready) || job.repeating) throw error;
      job.overdue = () => ({ ...error.explain(), code: code ?? error.code });
      return error;
    }
  };
  const outer = job.overdue;
  const first = once();
  if (!(first instanceof Unready)) return first;
  return (async () => {
    for (;;) {
      await new NativePromise<void>((wake) => job.realm.onChange(wake));
      // A call that is over has had its reply, and must do nothing more.
      const result = job.over ? (undefined as T) : once();
      if (!(result instanceof Unready)) return result;
    }
  })();
}
