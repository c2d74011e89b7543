import { syncBuiltinESMExports } from 'node:module';
import type { WorkerOptions } from 'node:worker_threads';

/**
 * A worker inherits the `--inspect-brk` that Node parsed, whatever `process.execArgv` says now, and from Node 20.15
 * (Electron 31.2) it then waits for a debugger. One that is given its own `execArgv` inherits nothing.
 */
export function keepWorkersRunning(): void {
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [script, options]: [unknown, WorkerOptions?], subclass) {
      const execArgv = options?.execArgv ?? process.execArgv;
      return Reflect.construct(Worker, [script, { ...options, execArgv }], subclass) as object;
    },
  });
  syncBuiltinESMExports();
}
