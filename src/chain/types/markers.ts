import type { Argument, Reference } from './calls';
import type { Arrived, Chain, IfUntyped, Kept, Remote, Untyped } from './remote';

/** What sending a chain gives: its last value, or the collected values if there are any. */
export type Outcome<T, Collected> = unknown extends Collected
  ? Arrived<T>
  : { [Name in keyof Collected]: Collected[Name] };

/** The options of `_until`. */
export interface UntilOptions {
  /** How long to keep trying, in milliseconds; 0 for no limit. The default is the timeout of one call. */
  timeout?: number;
}

type Property<T, Name> = IfUntyped<T, Untyped, Name extends keyof T ? Awaited<T[Name]> : unknown>;

/** The reserved names of a chain. Every other name is a property of the app's object. */
export interface Markers<T, Base, Collected> {
  /** Freezes the chain as a base that runs again at each use, and to which `_end()` returns. */
  new (): Chain<T, T, Collected>;

  /**
   * Sends the chain, after those that `_end()` queued. The types cannot see what earlier
   * statements collected: name it, as in `_get<{ text: string }>()`.
   */
  _get<Value = Outcome<T, Collected>>(
    onValue?: ((value: NoInfer<Value>) => unknown) | null,
    onError?: (error: Error) => unknown,
  ): Promise<NoInfer<Value>>;

  /** Pauses in the app for at least `ms` milliseconds. */
  _wait(ms: number): Chain<T, Base, Collected>;

  /** Stores the value under `name`. The batch then gives an object of all stored values. */
  _collect<Name extends string>(name: Name): Chain<T, Base, Collected & Record<Name, Arrived<T>>>;

  /** Queues this chain for the next `_get`, and returns to the root or the frozen base. */
  _end(): Remote<Base, Collected>;

  /** Assigns to the last property. */
  _set(value: Argument<T>): Chain<T, Base, Collected>;

  /** Runs the chain again until its value is truthy. */
  _until(test?: undefined, options?: UntilOptions): Chain<NonNullable<T>, Base, Collected>;
  /** Runs the chain again until its value passes `test`, which runs in the app, equals it, or matches it. */
  _until(
    test: ((value: T) => unknown) | Known<T> | Known<Arrived<T>> | (T extends string ? RegExp : never),
    options?: UntilOptions,
  ): Chain<T, Base, Collected>;

  /** Calls `fn(value, ...args)` in the app. `fn` travels as source and sees no test variable. */
  _run<Result, Args extends unknown[]>(
    fn: (value: IfUntyped<T, T, NonNullable<T>>, ...args: InApp<Args>) => Result,
    ...args: Args
  ): Chain<Awaited<Result>, Base, Collected>;

  /** Pins the live object in the app and gives a root for it. */
  _keep(): Promise<Kept<IfUntyped<T, T, NonNullable<T>>>>;

  /** Reads a property whose name is a marker, or `then`. */
  _prop<Name extends string | number>(name: Name): Chain<Property<NonNullable<T>, Name>, Base, Collected>;
}

/** Any value, spelt so that a function beside it in a union still has its parameter typed. */
type Known<T> = unknown extends T ? NonNullable<unknown> | null : T;

/** Arguments as a function in the app receives them: a chain has become its value. */
export type InApp<Args extends unknown[]> = {
  [Index in keyof Args]: Args[Index] extends Reference<infer T> ? T : Args[Index];
};
