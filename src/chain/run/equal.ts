import { bytesType, encodeBytes } from '../../protocol/codec/bytes';
import { classify, type Shape } from '../../protocol/codec/classify';

type Fields = Record<string, unknown>;
type Pairs = Map<object, Set<object>>;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function kindOf(value: object): Shape {
  const shape = classify(value);
  return shape === 'list' ? 'array' : shape === 'instance' ? 'plain' : shape;
}

function sameMembers(actual: unknown[], expected: unknown[], pairs: Pairs): boolean {
  if (actual.length !== expected.length) return false;
  return expected.every((wanted) => {
    const index = actual.findIndex((item) => compare(item, wanted, pairs));
    return index >= 0 && actual.splice(index, 1).length === 1;
  });
}

function sameContent(shape: Shape, actual: object, expected: object, pairs: Pairs): boolean {
  const [a, b] = [actual as Fields, expected as Fields];
  const same = (key: string): boolean => key in a && compare(a[key], b[key], pairs);
  switch (shape) {
    case 'array':
      return a.length === b.length && Object.keys(b).every(same);
    case 'plain':
      return Object.keys(a).length === Object.keys(b).length && Object.keys(b).every(same);
    case 'map':
    case 'set':
      return sameMembers([...(actual as Set<unknown>)], [...(expected as Set<unknown>)], pairs);
    case 'date':
      return Object.is(Number(actual), Number(expected));
    case 'regexp':
    case 'url':
    case 'error':
      return (actual as URL).toString() === (expected as URL).toString();
    case 'bytes': {
      const [x, y] = [actual as ArrayBuffer, expected as ArrayBuffer];
      return bytesType(x) === bytesType(y) && encodeBytes(x) === encodeBytes(y);
    }
    default:
      return false;
  }
}

function compare(live: unknown, expected: unknown, pairs: Pairs): boolean {
  if (live === expected || Object.is(live, expected)) return true;
  const actual =
    isObject(live) && classify(live) === 'json' ? (live as { toJSON(): unknown }).toJSON() : live;
  // Unlike `test`, `search` keeps no position from one attempt to the next.
  if (typeof actual === 'string' && isObject(expected) && classify(expected) === 'regexp')
    return actual.search(expected as RegExp) >= 0;
  if (!isObject(actual) || !isObject(expected)) return actual === expected;
  const shape = kindOf(actual);
  if (shape !== kindOf(expected)) return false;
  // A pair that is being compared further up is a cycle, and counts as equal so far.
  const open = pairs.get(actual) ?? new Set<object>();
  if (open.has(expected)) return true;
  pairs.set(actual, open.add(expected));
  const equal = sameContent(shape, actual, expected, pairs);
  open.delete(expected);
  return equal;
}

/** Whether a live value, as it would arrive in the test, deep-equals `expected`, in which a RegExp also matches strings. */
export function deepEqual(live: unknown, expected: unknown): boolean {
  return compare(live, expected, new Map());
}
