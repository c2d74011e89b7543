/** Refuses a collection that alone passes the limit on objects. Counting takes a fraction of the time of encoding. */
import { MAX_OBJECTS, tooManyObjects } from '../limits';
import { classify } from './classify';

const isObject = (item: unknown): item is object => typeof item === 'object' && item !== null;

/** Whether an item is sure to count. What has a `toJSON`, or may become a summary or a link, is not. */
function counts(item: unknown): item is object {
  const shape = isObject(item) && classify(item);
  return shape === 'plain' || shape === 'array';
}

/**
 * Throws if the items are too many objects. `keys` is the set or map that they came from. Its
 * keys are distinct already, which spares looking them up: in a table this large, that is the slowest step.
 */
function checkObjectCount(items: unknown[], keys?: Set<unknown> | Map<unknown, unknown>): void {
  if (items.length <= MAX_OBJECTS) return;
  let most = items.reduce<number>((sum, item) => (isObject(item) ? sum + 1 : sum), 0);
  const keyEvery = keys ? items.length / keys.size : 0;
  const others = new Set<object>();
  for (let index = 0; index < items.length && most > MAX_OBJECTS; index++) {
    const item = items[index];
    if (!isObject(item)) continue;
    if (!counts(item)) most--;
    else if (keys && index % keyEvery === 0) continue;
    else if (keys?.has(item) || others.size === others.add(item).size) most--;
    if (others.size > MAX_OBJECTS) break;
  }
  if (most > MAX_OBJECTS) throw tooManyObjects();
}

/** A set's members. */
export function checkedMembers(set: Set<unknown>): unknown[] {
  const items = [...set];
  checkObjectCount(items, set);
  return items;
}

/** Each key of a map and then its value, in one flat list. */
export function checkedEntries(map: Map<unknown, unknown>): unknown[] {
  const items: unknown[] = [];
  for (const [key, value] of map) items.push(key, value);
  checkObjectCount(items, map);
  return items;
}

/** The items to encode. A list that was counted is a copy, so that each item is read once. */
export function checkedList(list: unknown[], length: number): unknown[] {
  // A longer list is too dear to copy, and is refused as it is encoded.
  if (length <= MAX_OBJECTS || length > 2 * MAX_OBJECTS) return list;
  const items = Array.prototype.slice.call(list) as unknown[];
  checkObjectCount(items);
  return items;
}
