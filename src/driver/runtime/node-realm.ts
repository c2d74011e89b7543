import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { clearTimeout, setTimeout } from 'node:timers';
import { runInThisContext } from 'node:vm';
import type { Compile } from '../../chain/run/job';
import type { Clock, Realm } from '../../chain/run/realm';
import { Runner } from '../../chain/run/runner';
import { MAX_DELAY } from '../../protocol/limits';
import { factoryScript, type FunctionFactory } from '../../protocol/wire/envelopes';
import { runAsModule } from './internals';

/** How often `_until` looks again. */
const TICK = 5;
const FILE_NAME = 'function-from-test';
// Saved now, in case the app installs fake timers later.
const [startTimer, stopTimer, hrtime] = [setTimeout, clearTimeout, process.hrtime];

/** Real time in a process that has Node. */
export const nodeClock: Clock = {
  now() {
    const [seconds, nanoseconds] = hrtime();
    return seconds * 1e3 + nanoseconds / 1e6;
  },
  after(ms, task) {
    const timer = startTimer(task, Math.min(Math.ceil(ms), MAX_DELAY));
    return () => stopTimer(timer);
  },
};

/** Like `nodeClock.after`, but it does not keep the process alive. */
export function idleTimer(ms: number, task: () => void): () => void {
  const timer = startTimer(task, Math.min(Math.ceil(ms), MAX_DELAY)).unref();
  return () => stopTimer(timer);
}

/** Makes `waitUntil` try again at an interval. */
export function every(ms: number): Realm['onChange'] {
  return (wake) => void nodeClock.after(ms, wake);
}

let importFolder = (): string => process.cwd();

/** Sets the folder from which `import()` in a test's function resolves. Default: the working folder. */
export function importFrom(folder: () => string): void {
  importFolder = folder;
}

/** Compiles with Node's `vm`, which a page's CSP does not govern. In a page, `import()` is the page's own. */
export const compileWithVm: Compile = (source) => {
  const script = factoryScript(source);
  const imports = process.type !== 'renderer' && /\bimport\s*\(/.test(source);
  return (
    imports
      ? runAsModule(`return ${script}`, join(importFolder(), FILE_NAME))
      : runInThisContext(script, { filename: FILE_NAME })
  ) as FunctionFactory;
};

/** An id that no other realm has had. */
export function newRealmId(): string {
  return randomBytes(6).toString('hex');
}

/** A runner for this process. */
export function createNodeRunner(root: () => unknown, commands: Realm['commands'] = {}, slack = 0): Runner {
  const onChange = every(TICK);
  return new Runner(newRealmId(), { clock: nodeClock, root, commands, onChange, slack }, compileWithVm);
}
