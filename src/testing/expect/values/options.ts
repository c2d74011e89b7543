import { tagOf } from '../../../protocol/codec/classify';
import { invalidArgument } from '../../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../../protocol/limits';
import { preview } from '../../../protocol/text/preview';
import type { Expectation } from '../matcher';

/** The fewest and the most arguments that a matcher takes before its options. */
export type Arity = readonly [least: number, most: number];

const hasOnly = (value: unknown, names: string[]): value is object =>
  tagOf(value) === 'Object' && Object.keys(value as object).every((key) => names.includes(key));

/** Refuses options that are no object, or have other names than `names`. */
export function checkOptions(owner: string, options: unknown, names: string[]): void {
  if (options !== undefined && !hasOnly(options, names))
    throw invalidArgument(`${owner} takes the options { ${names.join(', ')} }, not ${preview(options)}`);
}

/** Parts a matcher's arguments from its `{ timeout }`. Where the last could be either, only that very shape is options. */
export function splitOptions(name: string, [least, most]: Arity, all: unknown[]): [unknown[], unknown] {
  if (all.length < least) throw invalidArgument(`${name} needs the expected value`);
  const last = all.at(-1);
  if (all.length > most) checkOptions(name, all[most], ['timeout']);
  else if (all.length === least || !hasOnly(last, ['timeout']) || !('timeout' in last))
    return [all, undefined];
  const count = Math.min(most, all.length - 1);
  return [all.slice(0, count), (all[count] as { timeout?: unknown } | undefined)?.timeout];
}

/** The milliseconds to wait: the matcher's own timeout, or that of `expect`, or `otherwise`. 0 means no limit. */
export function timeToWait(own: unknown, expectation: Expectation, otherwise: number): number {
  const timeout = checkDelay('timeout', own ?? expectation.timeout ?? otherwise) || MAX_DELAY;
  return Math.max(0, Math.round(Math.min(timeout, expectation.timeLeft)));
}
