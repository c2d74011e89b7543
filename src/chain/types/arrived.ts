import type { Summary } from '../../protocol/codec/summary';
import type { IfUntyped } from './remote';

type Primitive = string | number | bigint | boolean | null | undefined | void;

/** Built-in classes that the codec rebuilds on the other side. */
type Rebuilt = Date | RegExp | URL | Error | ArrayBuffer | ArrayBufferView;

/** What cannot leave the app. `EventTarget` covers nodes and windows. */
type Unserializable =
  | symbol
  | ((...args: never) => unknown)
  | (abstract new (...args: never) => unknown)
  | EventTarget
  | Event
  | Location
  | Storage
  | Blob
  | Response
  | Promise<unknown>;

/** A DOM or jQuery collection. */
interface Collection<Item> extends Iterable<unknown> {
  readonly length: number;
  readonly [index: number]: Item;
}

/**
 * What a `T` of the app is once it reaches the test. Data keeps its type, a DOM or jQuery
 * collection is an array, an object with `toJSON` is what that returns, and a node, a window or a
 * function is a {@link Summary}.
 */
export type Arrived<T> = IfUntyped<T, T, unknown extends T ? unknown : ArrivedValue<T>>;

type ArrivedValue<T> = T extends Primitive | Rebuilt
  ? T
  : T extends Unserializable
    ? Summary
    : T extends readonly unknown[]
      ? ArrivedArray<T>
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Arrived<Key>, Arrived<Value>>
        : T extends ReadonlySet<infer Item>
          ? Set<Arrived<Item>>
          : ArrivedObject<T>;

/** An array type is expanded lazily and a tuple at once, so recursive data needs the first form. */
type ArrivedArray<T extends readonly unknown[]> = number extends T['length']
  ? Arrived<T[number]>[]
  : { -readonly [Index in keyof T]: Arrived<T[Index]> };

/** The DOM's declarations leave the result of `toJSON` untyped; it is the object's data fields. */
type ArrivedObject<T> = T extends { toJSON(): infer Json }
  ? IfUntyped<Json, DataFields<T>, Arrived<Json>>
  : T extends Collection<infer Item>
    ? Arrived<Item>[]
    : { [Key in keyof T]: Arrived<T[Key]> };

type DataFields<T> = {
  -readonly [Key in keyof T as T[Key] extends Unserializable ? never : Key]: Arrived<T[Key]>;
};
