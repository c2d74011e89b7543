import type { Job } from '../../chain/run/job';
import { NativePromise, type Command } from '../../chain/run/realm';
import type { Selector } from '../../protocol/selectors';
import { waitUntil } from '../../chain/run/wait-until';

type TestFunction = (...args: unknown[]) => unknown;

/** The elements of a selector. With `one`, it throws `Unready` unless exactly one matches. */
export type FindElements = (selector: Selector, one: boolean) => Element[];

async function pollFunction(job: Job, fn: TestFunction, arg: unknown, interval: number): Promise<unknown> {
  job.overdue = () => ({ code: 'timeout', message: 'the value did not become truthy' });
  while (!job.over) {
    const value = await fn(arg);
    if (value) return value;
    await new NativePromise<void>((resolve) => job.realm.clock.after(interval, resolve));
  }
  return undefined;
}

/** The commands that give the test's own code the page's objects, and so must run in the page's world. */
export function evaluationCommands(find: FindElements): Record<string, Command> {
  return {
    /** A call reaches an agent only once the document has loaded, so answering is enough. */
    loaded: () => true,
    evaluate: (_job: Job, fn: TestFunction, ...args: unknown[]) => fn(...args),
    pollFunction,
    element: (job: Job, selector: Selector) => waitUntil(job, () => find(selector, true)[0]),
    evaluateOn: (job: Job, selector: Selector, fn: TestFunction, ...args: unknown[]) =>
      waitUntil(job, () => fn(find(selector, true)[0], ...args)),
    evaluateAll: (_job: Job, selector: Selector, fn: TestFunction, ...args: unknown[]) =>
      fn(find(selector, false), ...args),
  };
}
