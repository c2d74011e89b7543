import { SUBJECT } from '../../../client/api/internals';
import type { Locator } from '../../../client/api/locator/locator';
import type { Assertion, Subject } from '../../../client/api/locator/subject';
import type { Page } from '../../../client/api/page';
import * as check from '../../../client/calls/checks';
import { PenningError } from '../../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../../protocol/limits';
import type { Expectation, Verdict } from '../matcher';

/** The options of every matcher of a locator or a page. */
export interface MatcherOptions {
  /** Milliseconds to wait; 0 for no limit. Default: the app's `timeout`. */
  timeout?: number;
  /** Ends the wait with an `AbortError`. */
  signal?: AbortSignal;
}

/** The option of the matchers that compare text. */
export interface CaseOptions extends MatcherOptions {
  /** Compare in any case. If given, it overrides the flag of a RegExp. */
  ignoreCase?: boolean;
}

/** @internal One use of a matcher. */
export interface Question {
  matcher: string;
  /** Its arguments, but for the options. */
  written: unknown[];
  options: MatcherOptions | undefined;
  /** The options that it has besides `timeout` and `signal`. Others are refused. */
  optionNames?: string[];
  /** Follows "Expected:" in a failure. */
  expected: string;
}

/** @internal Gives the verdict on a wait in the page. Any failure of it but running out of time is passed on. */
export async function verdictOf(
  expectation: Expectation,
  asked: Locator | Page<unknown>,
  { matcher, written, options, optionNames = [], expected }: Question,
  wait: (subject: Subject, assertion: Assertion) => Promise<unknown>,
): Promise<Verdict> {
  const { negated, timeLeft } = expectation;
  const subject = asked[SUBJECT];
  const given = check.options(options, [...optionNames, 'timeout', 'signal']);
  const limit = checkDelay('timeout', given.timeout ?? expectation.timeout ?? subject.timeout) || MAX_DELAY;
  const timeout = Math.max(1, Math.floor(Math.min(limit, timeLeft)));
  const began = performance.now();
  const heading = [
    ...(subject.kind === 'locator' ? [`Locator:  ${String(asked)}`] : []),
    `Expected: ${negated ? 'not ' : ''}${expected}`,
  ];
  try {
    await wait(subject, { matcher, negated, written, timeout, signal: given.signal });
    return { met: true, explain: () => heading.join('\n') };
  } catch (error) {
    if (!(error instanceof PenningError) || error.parts.waited === undefined) throw error;
    if (error.code === 'element_ambiguous') throw error;
    const { message, hint } = error.parts;
    const waited = `Waited ${Math.round(performance.now() - began)} ms.`;
    return { met: false, explain: () => [...heading, message, hint, waited].filter(Boolean).join('\n') };
  }
}

/** @internal An option that is true or false, if given. */
export function flag(name: string, value: unknown): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value;
  throw check.wrong(name, 'true or false', value);
}
