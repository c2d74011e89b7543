import { captureSite } from '../../chain/record/site';
import { invalidArgument } from '../../protocol/errors';
import { preview } from '../../protocol/text/preview';
import { currentTest } from '../test-context';
import { AssertionError } from './failure';
import { locatorMatchers, pageMatchers } from './locator';
import { beginStep } from './step';
import { checkMatcher, printAssertion, subjectOf } from './subjects';
import type { MatcherResult } from './types/expect';

/** A matcher in the form that `expect.extend` takes in Jest, Vitest and Playwright. */
export type RunnerMatcher = (
  /** Only Playwright gives a `timeout`: its config's, or that of `expect.configure`. */
  this: { isNot?: boolean; timeout?: number },
  subject: unknown,
  ...args: unknown[]
) => Promise<MatcherResult>;

type Name = keyof typeof locatorMatchers | keyof typeof pageMatchers;

function forRunner(name: string): RunnerMatcher {
  return async function matcher(value, ...args) {
    const subject = subjectOf(value);
    if (!subject)
      throw invalidArgument(`${name} takes a locator or a page of Penning's, not ${preview(value)}`);
    checkMatcher(subject, name);
    const call = { name, args, negated: Boolean(this.isNot) };
    const test = currentTest();
    const expectation = {
      negated: call.negated,
      timeout: this.timeout,
      timeLeft: test?.timeLeft() ?? Infinity,
    };
    const site = captureSite(matcher);
    const end = beginStep({ value, subject }, call, site);
    const verdict = await subject.match(expectation, call, site).catch((error: unknown) => {
      end?.(error);
      throw error;
    });
    const message = (): string => `${printAssertion(subject.label, call)} failed\n\n${verdict.explain()}`;
    const failure = verdict.met ? undefined : new AssertionError(message());
    end?.(failure);
    const goesOn = failure && verdict.soft && test;
    if (goesOn) test.softFailures.push(failure);
    return { pass: Boolean(verdict.met || goesOn) !== call.negated, message };
  };
}

/** The matchers of locators and pages, for a runner's own `expect.extend`. */
export const matchers = Object.fromEntries(
  Object.keys({ ...locatorMatchers, ...pageMatchers }).map((name) => [name, forRunner(name)]),
) as Record<Name, RunnerMatcher>;
