import { printArguments } from '../../../chain/record/print';
import { RECORDING } from '../../../chain/record/recording';
import type { CallSite } from '../../../chain/record/site';
import { isThenable } from '../../../chain/run/realm';
import { Summary } from '../../../protocol/codec/summary';
import { invalidArgument, PenningError } from '../../../protocol/errors';
import type { Expectation, Verdict } from '../matcher';
import { judge, type MatcherCall } from './jest';
import { splitOptions, type Arity } from './options';
import { watchChain } from './watch';

/** The matchers that ask only whether there is a value, and so can judge one that cannot leave the app. */
const OF_PRESENCE = ['toBeTruthy', 'toBeFalsy', 'toBeNull', 'toBeDefined', 'toBeUndefined', 'toBeNaN'];
const OF_ONE_VALUE = [
  ...['toBe', 'toEqual', 'toStrictEqual', 'toMatchObject', 'toContain', 'toContainEqual', 'toHaveLength'],
  ...['toMatch', 'toBeGreaterThan', 'toBeGreaterThanOrEqual', 'toBeLessThan', 'toBeLessThanOrEqual'],
];
/** The matchers that compare by identity, each with its twin that compares by content. */
const BY_IDENTITY = new Map([
  ['toBe', 'toEqual'],
  ['toContain', 'toContainEqual'],
]);

/** Jest's matchers that can judge a copy of a value. */
export const CHAIN_MATCHERS: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ...OF_PRESENCE.map((name): [string, Arity] => [name, [0, 0]]),
  ...OF_ONE_VALUE.map((name): [string, Arity] => [name, [1, 1]]),
  ['toBeCloseTo', [1, 2]],
  ['toHaveProperty', [1, 2]],
]);

/** Whether a value is a chain, a root or a kept object. */
export function isChain(value: unknown): value is object {
  return typeof value === 'function' && typeof Reflect.get(value, RECORDING) === 'object';
}

/** Refuses an expected value that nothing from the app could equal. */
function checkExpected({ name, args }: MatcherCall): void {
  if (args.some((arg) => isChain(arg) || isThenable(arg)))
    throw invalidArgument(`the argument of ${name} is a chain or a promise, not its value: await it first`);
  const twin = BY_IDENTITY.get(name);
  if (twin && Object(args[0]) === args[0])
    throw invalidArgument(`${name} compares objects by identity, and a chain's value is a copy. Use ${twin}`);
}

function judgeCopy(value: unknown, call: MatcherCall): Promise<Verdict> {
  const asksPresence = OF_PRESENCE.includes(call.name) || call.name === 'toBe';
  if (!(value instanceof Summary) || asksPresence) return judge(value, call);
  throw invalidArgument(
    `${value.description} cannot leave the app, so ${call.name} cannot look into it. End the chain at one of its properties`,
  );
}

/** Waits until a chain's value meets one of Jest's matchers, or one from `expect.extend`. */
export function matchChain(
  expectation: Expectation,
  chain: object,
  written: MatcherCall,
  site: CallSite,
): Promise<Verdict> {
  const { name, negated } = written;
  const [args, timeout] = splitOptions(name, CHAIN_MATCHERS.get(name) ?? [0, Infinity], [...written.args]);
  const call = { name, negated, args };
  checkExpected(call);
  const optional = name === (negated ? 'toBeDefined' : 'toBeUndefined');
  return watchChain(chain, expectation, {
    site,
    timeout,
    optional,
    judge: (value) => judgeCopy(value, call),
  }).catch((error: unknown) => {
    if (error instanceof PenningError && error.code === 'undefined_property')
      error.message += `\n\nExpected: ${negated ? 'not.' : ''}${name}(${printArguments(args)})`;
    throw error;
  });
}
