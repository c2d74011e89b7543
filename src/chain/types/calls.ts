import type { Callback } from '../callback';
import type { ConstructorSignatures, Signature, Signatures } from './overloads';
import type { Arrived, Chain, IfUntyped } from './remote';

declare const target: unique symbol;

/** A chain, root or kept object that stands for a `T` in the app. */
export interface Reference<T> {
  /** Exists in the types only. */
  readonly [target]: T;
}

/**
 * What may be passed where the app takes a `T`: the value, a chain or kept object that leads to
 * one, and for a function also `callback(fn)`.
 */
export type Argument<T> = IfUntyped<T, T, T | Reference<T | null | undefined> | InTest<T>>;

/** A function that runs in the test is given its arguments as they arrive there. */
type InTest<T> = T extends (...args: infer Args) => unknown
  ? Callback<(...args: ArrivedEach<Args>) => unknown>
  : never;

type ArrivedEach<Args extends unknown[]> = { [Index in keyof Args]: Arrived<Args[Index]> };

/** A parameter list in which each parameter is an {@link Argument}. */
export type Arguments<Args extends readonly unknown[]> = {
  [Index in keyof Args]: Argument<Args[Index]>;
};

/** The overloads of a function, each taking {@link Arguments} and giving a chain. */
export type Calls<T, Base, Collected> = [T] extends [(...args: never) => unknown]
  ? Overloads<Signatures<T>, Base, Collected>
  : unknown;

/** Joins signatures into one overloaded function, keeping their order. */
export type Overloads<List, Base, Collected, Joined = unknown> = List extends [
  Signature<infer Args, infer Result>,
  ...infer Rest,
]
  ? Overloads<Rest, Base, Collected, Joined & Call<Args, Result, Base, Collected>>
  : Joined;

type Call<Args extends unknown[], Result, Base, Collected> = (
  ...args: Arguments<Args>
) => Chain<Awaited<Result>, Base, Collected>;

/** `_new(...args)`, and `new` with arguments, for a class of the app. */
export type Constructs<T, Base, Collected> = [T] extends [new (...args: never) => unknown]
  ? Constructors<ConstructorSignatures<T>, Base, Collected>
  : unknown;

type Constructors<List, Base, Collected> = List extends [Signature<infer Args, infer Instance>, ...infer Rest]
  ? Constructor<Args, Instance, Base, Collected> & Constructors<Rest, Base, Collected>
  : unknown;

interface Constructor<Args extends unknown[], Instance, Base, Collected> {
  /** With arguments, constructs in the app. */
  new (...args: Arguments<Args>): Chain<Instance, Base, Collected>;
  /** Constructs in the app, with or without arguments. */
  _new(...args: Arguments<Args>): Chain<Instance, Base, Collected>;
}
