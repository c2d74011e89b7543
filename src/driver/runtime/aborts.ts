import type { Handlers, Job, Task } from '../../chain/run/job';
import type { abortCommands } from '../../protocol/commands/driver';
import { PenningError } from '../../protocol/errors';

const aborted = (): PenningError => new PenningError('timeout', 'the test aborted the call');

function* failing(): Task<string> {
  yield Promise.reject(aborted());
  return '';
}

/**
 * Adds the command `abort(id)`, which ends the running command whose first argument has that `abortId`.
 * An action that has ended sends no more input.
 */
export function withAborts(commands: object): Handlers<typeof abortCommands> {
  const running = new Map<string, Job>();
  // An action waits for its page's queued chains before it is sent, so its abort can overtake it.
  const early = new Set<string | undefined>();
  const abortable =
    (command: (job: Job, ...args: unknown[]) => unknown) =>
    (job: Job, ...args: unknown[]): unknown => {
      const id = (args[0] as { abortId?: string } | undefined)?.abortId;
      if (early.delete(id)) throw aborted();
      const result = command(job, ...args);
      if (id === undefined) return result;
      running.set(id, job);
      return Promise.resolve(result).finally(() => running.delete(id));
    };
  return {
    ...Object.fromEntries(
      Object.entries(commands).map(([name, command]) => [name, abortable(command as never)]),
    ),
    abort(_job, id) {
      const job = running.get(id);
      if (job) job.run(failing());
      else early.add(id);
    },
  };
}
