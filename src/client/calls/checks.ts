/** Checks of what a test passes to a locator or a device. Each gives the value, or throws `invalid_argument`. */
import { tagOf } from '../../protocol/codec/classify';
import { PenningError } from '../../protocol/errors';
import type { TextPattern } from '../../protocol/selectors';
import type { Point } from '../../protocol/shapes/actions';
import { nearNames } from '../../protocol/text/near-names';
import { preview } from '../../protocol/text/preview';

/** The error for `value`, given as `name`, which should have been `wanted`. */
export function wrong(name: string, wanted: string, value: unknown): PenningError {
  return new PenningError('invalid_argument', `${name} must be ${wanted}, not ${preview(value)}`);
}

/** A string. */
export function text(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrong(name, 'a string', value);
  return value;
}

/** A string or a RegExp. */
export function pattern(name: string, value: unknown): TextPattern {
  if (typeof value !== 'string' && tagOf(value) !== 'RegExp')
    throw wrong(name, 'a string or a RegExp', value);
  return value as TextPattern;
}

/** A finite number, no less than `least`. */
export function number(name: string, value: unknown, least = -Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= least) return value;
  throw wrong(name, least === -Infinity ? 'a number' : `a number, ${least} or more`, value);
}

/** One of a few words. */
export function oneOf<T extends string>(name: string, value: unknown, words: readonly T[]): T {
  if (!words.includes(value as T)) throw wrong(name, `one of ${words.join(', ')}`, value);
  return value as T;
}

/** `{ x, y }`. */
export function point(name: string, value: unknown): Point {
  const { x, y } = Object(value) as Partial<Point>;
  return { x: number(`${name}.x`, x), y: number(`${name}.y`, y) };
}

/** What `check` gives, unless the value was left out. */
export function optional<T>(value: unknown, check: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : check(value);
}

/** An options object with no key but the `known` ones: a misspelt filter would otherwise match too much. */
export function options<T extends object>(value: T | undefined, known: string[]): Partial<T> {
  if (value === undefined) return {};
  if (tagOf(value) !== 'Object') throw wrong('options', `an object with ${known.join(', ')}`, value);
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return value;
  const [near] = nearNames(unknown, known);
  const advice = near ? `Did you mean ${near}?` : `The options are ${known.join(', ')}`;
  throw new PenningError('invalid_argument', `there is no option ${unknown}. ${advice}`);
}
