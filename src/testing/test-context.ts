import { AsyncLocalStorage } from 'node:async_hooks';
import type { CallSite } from '../chain/record/site';
import type { Journal } from '../client/calls/journal';

/** For a runner that has its own settings for the baselines of screenshots. */
export interface Baselines {
  /** The absolute path for a name, given as its folders and then a file name that ends in `.png`. */
  path(name: string[]): string;
  /** Whether the run was asked to rewrite them. */
  readonly update: boolean;
  /** Whether even a missing one must not be written. */
  readonly readOnly: boolean;
  /** Takes the images of a failed comparison, by their kind, such as `actual`. */
  attach(baseline: string, images: Record<string, Buffer>): void;
}

/** What a fixture tells the assertions of the test that it runs. */
export interface TestContext {
  /** The steps of the test's app. */
  readonly journal?: Journal;
  /** The absolute path of the test's file. */
  readonly file: string;
  readonly title: string;
  readonly baselines?: Baselines;
  /** The failures of `expect.soft`. They fail the test at its end. */
  readonly softFailures: Error[];
  /** The milliseconds that a wait may take and still fail before the runner's own timeout; `Infinity` if unknown. */
  timeLeft(): number;
  /** Gives a promise with the same outcome. If the test never awaits it, the test fails, naming `label` and `site`. */
  track<T>(outcome: Promise<T>, label: string, site: CallSite): Promise<T>;
}

/** The entries of the package are separate bundles, which must all see the same test. */
const STORAGE = Symbol.for('penning.testContext');
const SOLE_TEST = Symbol.for('penning.soleTest');
const shared = globalThis as { [STORAGE]?: AsyncLocalStorage<TestContext | null>; [SOLE_TEST]?: TestContext };

/** Holds the context of the running test, or null for work that belongs to no test. */
export const testContexts = (shared[STORAGE] ??= new AsyncLocalStorage<TestContext | null>());

/** Names the one running test, for a runner whose fixtures cannot wrap the test's body in `testContexts.run`. */
export function setSoleTest(test: TestContext | undefined): void {
  shared[SOLE_TEST] = test;
}

/** The context of the running test, if a fixture runs it. */
export function currentTest(): TestContext | undefined {
  const stored = testContexts.getStore();
  return stored === null ? undefined : (stored ?? shared[SOLE_TEST]);
}
