import { PenningError } from '../chain/errors';
import type { Job, Task } from '../chain/run/job';
import type { Command } from '../chain/run/realm';

function* aborted(): Task<string> {
  yield Promise.reject(new PenningError('timeout', 'the test aborted the call'));
  return '';
}

/**
 * Adds the command `abort(id)`, which ends the running command whose first argument has that `abortId`.
 * An action that has ended sends no more input.
 */
export function withAborts(commands: Record<string, Command>): Record<string, Command> {
  const running = new Map<string, Job>();
  const abortable =
    (command: Command) =>
    (job: Job, ...args: never[]): unknown => {
      const id = (args[0] as { abortId?: string } | undefined)?.abortId;
      const result = command(job, ...args);
      if (id === undefined) return result;
      running.set(id, job);
      return Promise.resolve(result).finally(() => running.delete(id));
    };
  return {
    ...Object.fromEntries(Object.entries(commands).map(([name, command]) => [name, abortable(command)])),
    abort: (_job: Job, id: string) => running.get(id)?.run(aborted()),
  };
}
