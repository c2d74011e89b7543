import type { IfUntyped, Reference, Untyped } from '../../../chain/types/remote';
import type { Stub } from '../../../client/api/desktop/stub';
import type { Locator } from '../../../client/api/locator/locator';
import type { Page } from '../../../client/api/page';
import type { Timeout } from '../../../client/calls/send';
import type { locatorMatchers, pageMatchers } from '../locator';
import type { AsymmetricMatchers, CallMatchers, PlainMatchers, ValueMatchers } from './values';

/** The options of `expect.configure`. */
export interface ExpectOptions extends Timeout {
  /** The first line of a failure. */
  message?: string;
  /** Whether a failure lets the test go on, and fails it at its end. */
  soft?: boolean;
}

/** The options of `expect.poll`. */
export interface PollOptions {
  /** The first line of a failure. */
  message?: string;
  /** Milliseconds to wait; 0 for no limit. Default: 5000. */
  timeout?: number;
  /** The pauses between attempts, in milliseconds. The last repeats. Default: 100, 250, 500, 1000. */
  intervals?: number[];
}

/** What a matcher for `expect.extend` gives. `pass` is its answer without `.not`. */
export interface MatcherResult {
  pass: boolean;
  message(): string;
}

type CustomMatcher = (
  this: { isNot: boolean; equals(a: unknown, b: unknown): boolean; utils: Untyped },
  subject: Untyped,
  ...args: Untyped[]
) => MatcherResult | Promise<MatcherResult>;

type Waiting<Table> = {
  [Name in keyof Table]: Table[Name] extends (
    expectation: never,
    subject: never,
    ...args: infer Args
  ) => unknown
    ? (...args: Args) => Promise<void>
    : never;
};

/** The matchers from `expect.extend`. One gives a promise if it is async itself, or else `Result`. */
type Custom<Added, Result> = {
  [Name in keyof Added]: Added[Name] extends (subject: never, ...args: infer Args) => infer Given
    ? (...args: Args) => Given extends Promise<unknown> ? Promise<void> : Result
    : never;
};

type Negatable<Matchers> = Matchers & { not: Matchers };
type Later<Added> = Negatable<PlainMatchers<Promise<void>> & Custom<Added, Promise<void>>>;
type Settled<Added> = Record<'resolves' | 'rejects', Later<Added>>;
type Options = [options?: Timeout];

/** The matchers of a locator. */
export type LocatorAssertions = Waiting<typeof locatorMatchers>;
/** The matchers of a page. */
export type PageAssertions = Waiting<typeof pageMatchers>;

/** An untyped chain cannot be told from an untyped value, so this has the matchers of both. */
type UntypedAssertions = ValueMatchers<Promise<void> | void, Options> &
  Omit<PlainMatchers<void>, keyof ValueMatchers<void>>;

/** The matchers that suit a `T`. */
export type Assertions<T, Added = unknown> = IfUntyped<
  T,
  Negatable<UntypedAssertions & Custom<Added, Promise<void> | void>> & Settled<Added>,
  [T] extends [Reference<unknown>]
    ? Negatable<ValueMatchers<Promise<void>, Options> & Custom<Added, Promise<void>>> & Settled<Added>
    : [T] extends [Locator]
      ? Negatable<LocatorAssertions & Custom<Added, void>>
      : [T] extends [Pick<Page, 'keyboard' | 'mouse'>]
        ? Negatable<PageAssertions & Custom<Added, void>>
        : [T] extends [Stub]
          ? Negatable<CallMatchers<Promise<void>, Options> & Custom<Added, void>>
          : Negatable<PlainMatchers<void> & Custom<Added, void>> & Settled<Added>
>;

/** `expect`, with the matchers that `extend` has `Added`. */
export interface Expect<Added = unknown> extends AsymmetricMatchers {
  <T>(subject: T, message?: string | { message?: string }): Assertions<T, Added>;
  /** A failure lets the test go on, and fails it at its end. It needs a fixture. */
  readonly soft: Expect<Added>;
  /** Calls `read` in the test until its value matches. */
  poll(read: () => unknown, options?: string | PollOptions): Later<Added>;
  /** An `expect` with other defaults. */
  configure(options: ExpectOptions): Expect<Added>;
  /** Adds matchers in Jest's form, and gives an `expect` whose type has them. */
  extend<More extends Record<string, CustomMatcher>>(matchers: More): Expect<Added & More>;
  /** Stands for any value of a class, such as `String`. */
  any(type: unknown): object;
  /** Stands for any value but `null` and `undefined`. */
  anything(): object;
  /** The opposites of the placeholders. */
  readonly not: AsymmetricMatchers;
}
