import { ChildProcess } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnMethod } from '../../../driver/runtime/internals';
import { parseProcStat } from '../../../protocol/text/proc-stat';
import { wrap } from '../../electron/wrap';

/**
 * Lists each detached child in the launch `folder`, by id and start time, so that the launcher can end it even
 * when it has none of the app's variables and the app has gone. Linux only.
 */
export function noteDaemons(folder: string): void {
  wrap(ChildProcess.prototype, spawnMethod(ChildProcess.prototype), (spawn, args, child) => {
    const result = spawn(...args);
    if (!(args[0] as { detached?: boolean }).detached) return result;
    try {
      const { started } = parseProcStat(readFileSync(`/proc/${child.pid}/stat`, 'latin1'));
      appendFileSync(join(folder, 'daemons'), `${child.pid} ${started}\n`);
    } catch {
      // It did not start, or the launcher has gone.
    }
    return result;
  });
}
