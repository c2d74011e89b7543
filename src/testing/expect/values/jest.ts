import { stripVTControlCharacters } from 'node:util';
import { invalidArgument, messageOf } from '../../../protocol/errors';
import type { Verdict } from '../matcher';
import type * as JestBundle from './jest-expect';

/** Jest's `expect`, loaded at first use. */
export function jestExpect(): typeof JestBundle.expect {
  return (require('./jest-expect') as typeof JestBundle).expect;
}

/** One use of a matcher, as in `.not.toBe(1)`. */
export interface MatcherCall {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly negated: boolean;
  readonly promise?: 'resolves' | 'rejects';
}

/** Jest's function for a call on `value`. It throws, or rejects, if the value does not match. */
export function jestMatcher(value: unknown, { name, args, negated, promise }: MatcherCall): () => unknown {
  const all = jestExpect()(value);
  const settled = promise ? all[promise] : all;
  const matcher: unknown = Reflect.get(negated ? settled.not : settled, name);
  if (typeof matcher !== 'function') throw invalidArgument(`there is no matcher ${name} for a plain value`);
  return () => Reflect.apply(matcher, undefined, args) as unknown;
}

/** Jest's verdict on one value. One of the wrong type, such as `null` for `toHaveLength`, meets neither a matcher nor its `.not`. */
export async function judge(value: unknown, call: MatcherCall): Promise<Verdict> {
  const match = jestMatcher(value, call);
  try {
    await match();
    return { met: true, explain: () => '' };
  } catch (error) {
    // Jest's first line repeats the call.
    const text = stripVTControlCharacters(messageOf(error)).replace(/^expect\(.*\n\n/, '');
    if (/^Matcher error: (expected|n must|this matcher must)/.test(text))
      throw invalidArgument(`${call.name}: ${text}`);
    return { met: false, explain: () => text };
  }
}
