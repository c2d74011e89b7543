/** What a When's result means for the subject. */

const LOST =
  'The step returned a new state and left its subject as it was, so later steps would see the old one. ' +
  'To have the result take its place, make the given return Object.freeze(state). If the result means nothing, return nothing';

/** States that took the place of a frozen one. A reducer seldom freezes what it returns. */
const successors = new WeakSet<object>();

/** A plain object or an array. */
function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/** Keys and values in turn. It runs no getter. */
function contentsOf(data: object): unknown[] {
  return Object.entries(Object.getOwnPropertyDescriptors(data)).flatMap(([key, { value }]) => [
    key,
    value as unknown,
  ]);
}

/** For an array, another of such items; for an object, another that has all its keys. */
function isAlike(subject: object, result: unknown): result is object {
  if (!isData(result) || result === subject || Array.isArray(result) !== Array.isArray(subject)) return false;
  // The items tell a new list from the outcome of `Promise.all(list.map(act))`.
  if (Array.isArray(subject) && Array.isArray(result))
    return subject.length === 0 || result.length === 0 || typeof subject[0] === typeof result[0];
  const keys = Object.keys(subject);
  return keys.length > 0 && keys.every((key) => key in result);
}

/** Runs a When, and gives the subject of the next step. Throws where a new state would be lost. */
export async function nextSubject(subject: unknown, act: () => unknown): Promise<unknown> {
  const before = isData(subject) ? contentsOf(subject) : [];
  const result = await act();
  if (result === undefined || typeof subject === 'function') return subject;
  if (Object.isFrozen(subject) || (isData(subject) && successors.has(subject) && isAlike(subject, result))) {
    if (isData(subject) && isData(result)) successors.add(result);
    return result;
  }
  if (isData(subject) && isAlike(subject, result)) {
    const after = contentsOf(subject);
    // A part of the subject, as a tree's new child is, is no new state.
    const isPart = after.some((each) => each === result || (Array.isArray(each) && each.includes(result)));
    const same = after.length === before.length && after.every((each, at) => Object.is(each, before[at]));
    if (same && !isPart) throw new Error(LOST);
  }
  // Otherwise a result is an accident, as that of `(list) => list.push(1)`.
  return subject;
}
