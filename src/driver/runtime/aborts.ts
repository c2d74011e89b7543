import { PenningError } from '../../protocol/errors';
import type { Job, Task } from '../../chain/run/job';
import type { Command } from '../../chain/run/realm';

const aborted = (): PenningError => new PenningError('timeout', 'the test aborted the call');

function* failing(): Task<string> {
  yield Promise.reject(aborted());
  return '';
}

/**
 * Adds the command `abort(id)`, which ends the running command whose first argument has that `abortId`.
 * An action that has ended sends no more input.
 */
export function withAborts(commands: Record<string, Command>): Record<string, Command> {
  const running = new Map<string, Job>();
  // An action waits for its page's queued chains before it is sent, so its abort can overtake it.
  const early = new Set<string | undefined>();
  const abortable =
    (command: Command) =>
    (job: Job, ...args: never[]): unknown => {
      const id = (args[0] as { abortId?: string } | undefined)?.abortId;
      if (early.delete(id)) throw aborted();
      const result = command(job, ...args);
      if (id === undefined) return result;
      running.set(id, job);
      return Promise.resolve(result).finally(() => running.delete(id));
    };
  return {
    ...Object.fromEntries(Object.entries(commands).map(([name, command]) => [name, abortable(command)])),
    abort(_job: Job, id: string) {
      const job = running.get(id);
      if (job) job.run(failing());
      else early.add(id);
    },
  };
}
