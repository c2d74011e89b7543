import { summarize } from './classify';

/** A property, or a summary if its getter throws. */
export function read(holder: object, key: string): unknown {
  try {
    return (holder as Record<string, unknown>)[key];
  } catch {
    return summarize(undefined);
  }
}

/** Whether a key would mean something else in a plain JSON object. */
export const isReserved = (key: string): boolean => key === '$' || key === '__proto__' || key === 'toJSON';

/** Each key and then its value, in one flat list. */
export function entriesOf(holder: object, keys: string[]): unknown[] {
  const items: unknown[] = [];
  for (const key of keys) items.push(key, read(holder, key));
  return items;
}
