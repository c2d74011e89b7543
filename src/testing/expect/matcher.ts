import type { CallSite } from '../../chain/record/site';

/** How a matcher was asked for. */
export interface Expectation {
  /** Whether it follows `.not`. */
  readonly negated: boolean;
  /** Milliseconds, when the test gave no `timeout` of its own. Undefined for the app's. */
  readonly timeout: number | undefined;
  /** The most that it may wait whatever its timeout, so that it fails before the runner gives up. */
  readonly timeLeft: number;
}

/** What a matcher of a locator or a page is given. */
export interface PlacedExpectation extends Expectation {
  readonly site: CallSite;
}

/** What a matcher found once the expectation, with its `.not`, was met, or time had run out. */
export interface Verdict {
  /** Whether the expectation, with its `.not`, was met. */
  readonly met: boolean;
  /** Whether a fixture's test goes on after this failure, as after one of `expect.soft`. */
  readonly soft?: boolean;
  /** The expected value, the last one seen, and the time waited, as lines. It is asked only for a failure. */
  explain(): string;
}

/** A matcher that waits. It rejects, also under `.not`, if the question cannot be answered, as for an ambiguous locator. */
export type WaitingMatcher<Subject, Args extends unknown[]> = (
  expectation: Expectation,
  subject: Subject,
  ...args: Args
) => Promise<Verdict>;
