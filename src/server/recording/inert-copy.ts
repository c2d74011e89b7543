import { types } from 'node:util';
import { hasNativeClass } from '../../protocol/codec/classify';
import { define } from '../../protocol/codec/decode';
import { Summary } from '../../protocol/codec/summary';

const GETTER = new Summary('function', 'a getter, which was not called');
/** More items than a record holds. */
const MAX_ITEMS = 1_000_000;
const WITHOUT_FIELDS = [types.isMap, types.isSet, types.isDate, types.isRegExp, types.isAnyArrayBuffer];

/** The object on the prototype chain that has `key` as its own. */
export function ownerOf(holder: object | null, key: string): object | undefined {
  if (holder === null) return undefined;
  return Object.hasOwn(holder, key) ? holder : ownerOf(Object.getPrototypeOf(holder) as object | null, key);
}

/** A property's value, without running a getter. */
function peek(holder: object, key: string): unknown {
  const found = Object.getOwnPropertyDescriptor(ownerOf(holder, key) ?? holder, key);
  return found?.get ? GETTER : found?.value;
}

function copyError(error: Error): object {
  const copy = new Error();
  for (const key of ['name', 'message', 'stack', 'cause', 'errors', 'code'] as const) {
    // The getters of a DOMException, and of `stack` in newer engines, are not the app's.
    const safe = key === 'stack' || error instanceof DOMException;
    if (key in error) define(copy, key, safe ? Reflect.get(error, key) : peek(error, key), false);
  }
  return copy;
}

/** An empty object of the same shape for the codec, or a summary for one that it would not look into. */
function emptyLike(value: object): object {
  if (Array.isArray(value)) {
    const length = peek(value, 'length') as number;
    if (length > MAX_ITEMS) throw new RangeError('too many items');
    return new Array<unknown>(length);
  }
  if (value instanceof Error) return copyError(value);
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return Object.create(null) as object;
  if (Object.getPrototypeOf(prototype) === null) return {};
  const constructor = peek(value, 'constructor');
  if (!hasNativeClass(value)) return Object.create({ constructor }) as object;
  return new Summary('native', String(peek(Object(constructor) as object, 'name')) || 'Object');
}

/** A shallow copy that the codec can read without running any getter or `toJSON` of the app's. */
export function inertCopy(value: object): object {
  if (typeof value === 'function' || value === globalThis || ArrayBuffer.isView(value)) return value;
  if (value instanceof Summary || value instanceof URL || WITHOUT_FIELDS.some((is) => is(value)))
    return value;
  const copy = emptyLike(value);
  if (copy instanceof Summary) return copy;
  for (const key of Object.keys(value)) {
    const item = peek(value, key);
    const called = key === 'toJSON' && typeof item === 'function';
    define(copy, key, called ? new Summary('function', 'function toJSON') : item);
  }
  return copy;
}
