/** Time that a test's fake timers do not stop, even when they were installed before this file loaded. */
import { performance } from 'node:perf_hooks';
import timers from 'node:timers';

/** Jest, Vitest and Sinon share one kind of fake: it points at its clock, which keeps the original. */
function real<Holder, Name extends keyof Holder & string>(holder: Holder, name: Name): Holder[Name] {
  const { clock } = holder[name] as { clock?: Record<string, Holder[Name] | undefined> };
  return clock?.[`_${name}`] ?? holder[name];
}

/** Node's own `setTimeout`. */
export const setTimeout = real(timers, 'setTimeout');
/** Node's own `clearTimeout`. */
export const clearTimeout = real(timers, 'clearTimeout');
/** Node's own `setInterval`. */
export const setInterval = real(timers, 'setInterval');
/** Node's own `clearInterval`. */
export const clearInterval = real(timers, 'clearInterval');
/** Node's own `setImmediate`. */
export const setImmediate = real(timers, 'setImmediate');
/** Node's own `process.nextTick`. */
export const nextTick: (task: () => void) => void = real(process, 'nextTick').bind(process);
/** Milliseconds since this process started. */
export const now: () => number = performance.now.bind(performance);
const { timeOrigin } = performance;
/** Milliseconds since 1970. */
export const epochNow = (): number => timeOrigin + now();

/** Resolves after `ms`. */
export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
