/** What a page, a child process or a thread tells the runner, as it happens: it may hang or die at any moment. */
import type { Problem } from '../results';

/** What the runner tells it. */
export interface RunOptions {
  /** Milliseconds for one test, hook or step. */
  timeout: number;
  /** The source of a regular expression that a test's full name must match. */
  grep?: string;
  /** A debugger may pause the code, and that time does not count. */
  debug?: boolean;
}

/** A test that is going to run. */
export interface Planned {
  suite: string;
  name: string;
  features?: string[];
  steps?: string[];
  /** Leads to the test's line: a stack from where it was declared, or the start of its function's source. */
  stack?: string;
  source?: string;
}

/** Whose code is running. A hook that serves several tests has no `test`, and is named by `suite` and `during`. */
export interface Owner {
  /** An index into the plan. */
  test?: number;
  /** An index into that test's steps. */
  step?: number;
  suite?: string;
  during?: string;
}

export type RunEvent =
  /** `found` also counts the tests that `grep` left out. `scripts` are the addresses that may hold their source. */
  | { type: 'plan'; tests: Planned[]; found: number; scripts?: string[] }
  | { type: 'begin'; owner: Owner }
  | { type: 'end'; owner: Owner; ms: number }
  | { type: 'fail'; owner: Owner; problem: Problem }
  /** The test has run, with all its hooks. */
  | { type: 'ran'; test: number }
  | { type: 'screenshot'; test: number; png: string }
  | { type: 'done' };
