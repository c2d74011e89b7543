/// <reference lib="dom" preserve="true" />
/// <reference lib="esnext.disposable" preserve="true" />
import type { Arrived } from './arrived';
import type { Calls, Constructs, Reference } from './calls';
import type { Markers, Outcome } from './markers';
import type { Members } from './members';

export type { Arrived };
export type { Argument, Reference } from './calls';

/**
 * Turns checking off, as for parsed JSON: `Remote<Untyped>` has every property and takes every
 * call. It is TypeScript's `any`, and the only one in these types.
 */
export type Untyped = ReturnType<typeof JSON.parse>;

/** Picks `Yes` when `T` is {@link Untyped}, which would otherwise take both sides of a condition. */
export type IfUntyped<T, Yes, No> = 0 extends 1 & T ? Yes : No;

/**
 * An object of the app from which chains start, such as `app.window`. It is not thenable, so an
 * async function can return it.
 *
 * @typeParam Collected - what `_collect` has stored so far; the types fill it in.
 */
export type Remote<T, Collected = unknown> = Steps<T, T, Collected> & { readonly then?: undefined };

/**
 * A recording of reads and calls that ends at a `T` in the app. `await` or `_get` sends it.
 *
 * @typeParam Base - where `_end()` returns to; the types fill it in.
 * @typeParam Collected - what `_collect` has stored so far; the types fill it in.
 */
export type Chain<T, Base = Untyped, Collected = unknown> = Sendable<Outcome<T, Collected>> &
  Steps<T, Base, Collected>;

/** A chain passes for a promise, as `assert.rejects` wants, but only its `then` sends it. */
interface Sendable<Value> extends Promise<Value> {
  /** A step that runs in the app, on a promise of the app. In the test, use `_get().catch(…)`. */
  catch: Promise<Value>['catch'];
  /** A step that runs in the app, on a promise of the app. In the test, use `_get().finally(…)`. */
  finally: Promise<Value>['finally'];
}

/** A live object pinned by `_keep()`. The app holds it until it is released or its page goes. */
export type Kept<T> = Remote<T> & Releasable;

/** What a kept object has beyond a root. */
export interface Releasable extends AsyncDisposable {
  /** Lets the app free the object. `await using` does this at the end of the block. */
  _release(): Promise<void>;
}

/** Everything that can follow a `T`. A step through `null` fails when it runs, so needs no `!`. */
type Steps<T, Base, Collected> = Reference<T> &
  Markers<T, Base, Collected> &
  IfUntyped<
    T,
    UntypedSteps,
    Members<NonNullable<T>, Base, Collected> &
      Calls<NonNullable<T>, Base, Collected> &
      Constructs<NonNullable<T>, Base, Collected>
  >;

/** The named members are those that TypeScript would otherwise take from `Function`. */
interface UntypedSteps extends Record<'name' | 'length' | 'call' | 'apply' | 'bind', Untyped> {
  readonly [name: string]: Untyped;
  (...args: Untyped[]): Untyped;
  new (...args: Untyped[]): Untyped;
}
