import { invalidArgument } from '../../protocol/errors';
import { customMatchers, matchersOf } from './assertion';
import { subjectOf, type Subject } from './subjects';
import type { Expect, ExpectOptions, PollOptions } from './types/expect';
import { jestExpect } from './values/jest';
import { checkOptions } from './values/options';
import { matchPolled } from './values/poll';

/** What `expect` takes from Jest's as it is. */
const ASYMMETRIC = /^(any|anything|not|closeTo|arrayOf|stringMatching|(array|object|string)Containing)$/;

function optionsOf<Options>(
  owner: string,
  given: string | Options | undefined,
  names: string[],
): Partial<Options> {
  const options = typeof given === 'string' ? { message: given } : given;
  checkOptions(owner, options, ['message', ...names]);
  return (options ?? {}) as Partial<Options>;
}

function createExpect(defaults: ExpectOptions): Expect {
  const assert = (value: unknown, message?: string | ExpectOptions): object =>
    matchersOf({ ...defaults, ...optionsOf('expect', message, []), value, subject: subjectOf(value) });
  const members = {
    get soft(): Expect {
      return createExpect({ ...defaults, soft: true });
    },
    configure: (options: ExpectOptions): Expect =>
      createExpect({ ...defaults, ...optionsOf('expect.configure', options, ['timeout', 'soft']) }),
    poll(read: () => unknown, given?: string | PollOptions): object {
      if (typeof read !== 'function' || subjectOf(read))
        throw invalidArgument('expect.poll takes a function. For a chain, write expect(chain), which waits');
      const options = optionsOf('expect.poll', given, ['timeout', 'intervals']);
      const match: Subject['match'] = (expectation, call) => matchPolled(expectation, read, call, options);
      const subject: Subject = { kind: 'polled function', label: 'polled value', names: undefined, match };
      return matchersOf({ ...defaults, message: options.message ?? defaults.message, value: read, subject });
    },
    extend(added: Parameters<ReturnType<typeof jestExpect>['extend']>[0]): Expect {
      jestExpect().extend(added);
      for (const name of Object.keys(added)) customMatchers.add(name);
      return createExpect(defaults);
    },
  };
  const get = (target: object, name: string | symbol): unknown => {
    if (Object.hasOwn(members, name)) return Reflect.get(members, name);
    const fromJest = typeof name === 'string' && (ASYMMETRIC.test(name) || customMatchers.has(name));
    return Reflect.get(fromJest ? jestExpect() : target, name);
  };
  return new Proxy(assert, { get }) as Expect;
}

/** Asserts. On a locator, a page, a chain or a stub the matchers wait, and must be awaited. On any other value they are Jest's. */
export const expect: Expect = createExpect({});
