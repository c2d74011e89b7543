/** Rich values with no children, which superjson turns into text and back. */
import { deserialize, serialize } from 'superjson';
import type { Shape } from './classify';
import { quote } from './quote';

const TYPES = new Set<unknown>(['undefined', 'number', 'bigint', 'Date', 'regexp', 'URL']);

function tagged(type: string, json: string | null): string {
  return `{"$":"rich","type":"${type}","json":${json === null ? null : quote(json)}}`;
}

/** `undefined`, which is too common to work out each time. */
export const UNDEFINED = tagged('undefined', null);

/** Encodes a BigInt, `NaN`, an infinity or `-0`, or a value from `localCopy`. */
export function encodeRich(value: number | bigint | Date | RegExp | URL): string {
  // superjson has no form for an invalid date.
  if (value instanceof Date && Number.isNaN(value.getTime())) return tagged('Date', 'Invalid Date');
  const { json, meta } = serialize(value);
  return tagged((meta?.values as string[])[0] as string, json as string);
}

/** A copy that superjson recognises, even when the original is from another frame. */
export function localCopy(value: object, shape: Shape): Date | RegExp | URL {
  if (shape === 'date') return new Date((value as Date).getTime());
  if (shape === 'url') return new URL((value as URL).href);
  return new RegExp((value as RegExp).source, (value as RegExp).flags);
}

/** The reverse of `encodeRich`. Only the known types reach superjson, never a path into a value. */
export function decodeRich(type: unknown, json: unknown): unknown {
  if (type === 'undefined') return undefined;
  if (!TYPES.has(type) || typeof json !== 'string') throw new TypeError('unknown rich value');
  return deserialize({ json, meta: { values: [type as 'Date'], v: 1 } });
}
