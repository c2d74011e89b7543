import type { Overloads } from './calls';
import type { GenericMethods } from './generics';
import type { Markers } from './markers';
import type { AllSignatures } from './overloads';
import type { Chain } from './remote';

/** The object whose properties a value has: a string's are `String`'s, a window's include globals. */
type PropertySource<T> = [T] extends [Window]
  ? T & typeof globalThis
  : [T] extends [string | number | bigint | boolean | readonly unknown[]]
    ? { [Key in keyof T & (string | number)]: T[Key] }
    : T;

type Reserved = keyof Markers<unknown, unknown, unknown> | '_new' | '_release' | PromiseMethod;
type PromiseMethod = 'then' | 'catch' | 'finally';
type EmitterMethod = 'on' | 'once' | 'off' | 'addListener' | 'removeListener';

/** A chain can be called, so TypeScript would take these from `Function` unless they are declared. */
type FunctionMember = 'name' | 'length' | 'call' | 'apply' | 'bind' | 'arguments' | 'caller';

/** Declared one by one, so that `list[0].id` compiles under `noUncheckedIndexedAccess` too. */
type FirstIndex = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** The properties of a `T`, each as a chain. They are read-only: `_set` assigns. */
export type Members<T, Base, Collected> = GenericMethods<T, Base, Collected> &
  Properties<PropertySource<T>, keyof GenericMethods<T, Base, Collected>, Base, Collected> &
  Implied<PropertySource<T>, Base, Collected>;

type Properties<T, Replaced, Base, Collected> = {
  readonly [
    Key in keyof T as Exclude<Key, symbol | Reserved | Replaced | ImpliedKey<T>>
  ]-?: Key extends EmitterMethod
    ? Emitter<T[Key], Base, Collected>
    : Chain<Awaited<Read<T, Key>>, Base, Collected>;
};

/** Keeps the `undefined` of an optional property, which `-?` would strip. */
type Read<T, Key extends keyof T> = T[Key];

type Emitter<T, Base, Collected> = [T] extends [(...args: never) => unknown]
  ? Overloads<AllSignatures<T>, Base, Collected>
  : Chain<Awaited<T>, Base, Collected>;

type ImpliedKey<T> = FunctionMember | (number extends keyof T ? FirstIndex : never);

type Implied<T, Base, Collected> = {
  readonly [Key in ImpliedKey<T>]: Key extends keyof T
    ? Chain<Awaited<T[Key]>, Base, Collected>
    : T extends (...args: never) => unknown
      ? Chain<CallableFunction[Key & FunctionMember], Base, Collected>
      : unknown;
};
