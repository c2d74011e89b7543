import { inspect } from 'node:util';
import type { CallSite } from '../../chain/record/site';
import { invalidArgument } from '../../protocol/errors';
import { nearNames } from '../../protocol/text/near-names';
import { clip } from '../../protocol/text/preview';
import { isLocator, isPage, locatorMatchers, pageMatchers } from './locator';
import type { Expectation, PlacedExpectation, Verdict, WaitingMatcher } from './matcher';
import { CHAIN_MATCHERS, isChain, matchChain } from './values/chain';
import type { MatcherCall } from './values/jest';
import { isStub, matchStub, STUB_MATCHERS } from './values/stub';

/** Something whose matchers wait. */
export interface Subject {
  readonly kind: 'locator' | 'page' | 'chain' | 'stub' | 'polled function';
  /** How it prints between the brackets of `expect()`. */
  readonly label: string;
  /** The names of its matchers; undefined for all of Jest's. */
  readonly names: readonly string[] | undefined;
  match(expectation: Expectation, call: MatcherCall, site: CallSite): Promise<Verdict>;
}

function withTable(kind: Subject['kind'], value: unknown, table: object): Subject {
  const match: Subject['match'] = (expectation, { name, args }, site) => {
    const placed: PlacedExpectation = { ...expectation, site };
    return (Reflect.get(table, name) as WaitingMatcher<unknown, unknown[]>)(placed, value, ...args);
  };
  return { kind, label: kind, names: Object.keys(table), match };
}

/** The subject that a value is; undefined for a plain value. */
export function subjectOf(value: unknown): Subject | undefined {
  if (isChain(value)) {
    const match: Subject['match'] = (expectation, call, site) => matchChain(expectation, value, call, site);
    return { kind: 'chain', label: clip(inspect(value), 200), names: [...CHAIN_MATCHERS.keys()], match };
  }
  if (isStub(value)) {
    const match: Subject['match'] = (expectation, call, site) => matchStub(expectation, value, call, site);
    return { kind: 'stub', label: 'stub', names: [...STUB_MATCHERS.keys()], match };
  }
  if (isLocator(value)) return withTable('locator', value, locatorMatchers);
  return isPage(value) ? withTable('page', value, pageMatchers) : undefined;
}

/** Refuses another subject's matcher, such as `toBeTruthy` on a locator, which could never fail. */
export function checkMatcher({ kind, names }: Subject, name: string): void {
  if (!names || names.includes(name)) return;
  const [near] = nearNames(name, [...names]);
  const advice = near ? `Did you mean ${near}?` : `Use one of: ${names.join(', ')}`;
  throw invalidArgument(
    `${name} is not a matcher for a ${kind}, and would say nothing about the app. ${advice}`,
  );
}

/** An assertion as the test wrote it, without its arguments. */
export function printAssertion(label: string, { name, negated, promise }: MatcherCall): string {
  return `expect(${label})${promise ? `.${promise}` : ''}${negated ? '.not' : ''}.${name}()`;
}
