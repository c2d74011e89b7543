import { Summary } from '../../../index';

/** A value from the app as JSON can hold it. What JSON lacks becomes text, or a list. */
export function toJson(value: unknown, ancestors = new Set<unknown>()): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Summary) return value.description;
  if (value instanceof Date) return value.toJSON() ?? String(value);
  if (value instanceof RegExp || value instanceof URL) return String(value);
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (ancestors.has(value)) return '[Circular]';
  ancestors.add(value);
  const inner = (each: unknown): unknown => toJson(each, ancestors);
  const fields = value instanceof Error ? { ...value, name: value.name, message: value.message } : value;
  const result =
    Symbol.iterator in value
      ? Array.from(value as Iterable<unknown>, inner)
      : Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, inner(each)]));
  ancestors.delete(value);
  return result;
}
