import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallSite } from '../chain/record/site';

/** What a fixture tells the assertions of the test that it runs. */
export interface TestContext {
  /** The failures of `expect.soft`. They fail the test at its end. */
  readonly softFailures: Error[];
  /** The milliseconds that a wait may take and still fail before the runner's own timeout; `Infinity` if unknown. */
  timeLeft(): number;
  /** Gives a promise with the same outcome. If the test never awaits it, the test fails, naming `label` and `site`. */
  track<T>(outcome: Promise<T>, label: string, site: CallSite): Promise<T>;
}

/** The entries of the package are separate bundles, which must all see the same test. */
const STORAGE = Symbol.for('penning.testContext');
const shared = globalThis as { [STORAGE]?: AsyncLocalStorage<TestContext> };

/** Holds the context of the running test. */
export const testContexts = (shared[STORAGE] ??= new AsyncLocalStorage<TestContext>());

/** The context of the running test, if a fixture runs it. */
export function currentTest(): TestContext | undefined {
  return testContexts.getStore();
}
