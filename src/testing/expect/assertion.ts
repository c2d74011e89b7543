import { captureSite, type CallSite } from '../../chain/record/site';
import { isThenable } from '../../chain/run/realm';
import { invalidArgument } from '../../protocol/errors';
import { currentTest } from '../test-context';
import { AssertionError, locate } from './failure';
import { beginStep, reportFailure } from './step';
import { checkMatcher, printAssertion, type Subject } from './subjects';
import type { ExpectOptions } from './types/expect';
import { jestMatcher, type MatcherCall } from './values/jest';
import { matchPlain } from './values/plain';

/** What `expect` was given. */
export interface Assertion extends ExpectOptions {
  readonly value: unknown;
  /** Undefined for a plain value. */
  readonly subject: Subject | undefined;
}

/** The names that `expect.extend` has added. */
export const customMatchers = new Set<string>();

/** What `await`, loggers and test frameworks read on any object. */
const NOT_A_MATCHER = /^(then|toJSON|asymmetricMatch|\$\$typeof)$/;

/** The failures of verdicts that are `soft`. */
const softErrors = new WeakSet<Error>();

async function wait(
  subject: Subject,
  timeout: number | undefined,
  call: MatcherCall,
  site: CallSite,
): Promise<void> {
  const timeLeft = currentTest()?.timeLeft() ?? Infinity;
  const verdict = await subject.match({ negated: call.negated, timeout, timeLeft }, call, site);
  if (verdict.met) return;
  const error = new AssertionError(`${printAssertion(subject.label, call)} failed\n\n${verdict.explain()}`);
  if (verdict.soft) softErrors.add(error);
  throw error;
}

function dispatch({ value, subject, timeout }: Assertion, call: MatcherCall, site: CallSite): unknown {
  const custom = customMatchers.has(call.name);
  if (!subject) return custom ? jestMatcher(value, call)() : matchPlain(value, call);
  if (call.promise) {
    if (subject.kind !== 'chain')
      throw invalidArgument(`a ${subject.kind} is no promise: leave out .${call.promise}`);
    return matchPlain(Promise.resolve(value), call);
  }
  if (!custom) checkMatcher(subject, call.name);
  else if (subject.kind !== 'chain' && subject.names) return jestMatcher(value, call)();
  return wait(subject, timeout, call, site);
}

/** Runs one matcher. Its failure is thrown, or kept for the end of the test if it is soft. */
function run(assertion: Assertion, call: MatcherCall, site: CallSite): Promise<void> | undefined {
  const test = currentTest();
  if (assertion.soft && !test) {
    const message =
      'expect.soft works only in a test of fixture() or penning/vitest, which fails it at its end';
    throw locate(invalidArgument(message), site, call.name);
  }
  const end = beginStep(assertion, call, site);
  const record = (thrown: unknown): unknown => {
    const error = locate(thrown, site, call.name, assertion.message);
    end?.(error);
    return error;
  };
  const fail = (error: unknown): undefined => {
    if (!test || !(assertion.soft || softErrors.has(error as Error))) throw error;
    test.softFailures.push(error as Error);
  };
  let result: unknown;
  try {
    result = dispatch(assertion, call, site);
  } catch (error) {
    return fail(record(error));
  }
  if (!isThenable(result)) return void end?.();
  const outcome = Promise.resolve(result).then(
    () => end?.(),
    async (thrown: unknown) => {
      const error = record(thrown);
      // Under `.resolves`, the message quotes the failed call's own, which names the report.
      if (!call.promise) await reportFailure(assertion, error);
      fail(error);
    },
  );
  return test?.track(outcome, printAssertion(assertion.subject?.label ?? 'value', call), site) ?? outcome;
}

/** The object that `expect()` gives. Each name on it is a matcher, but for `not`, `resolves` and `rejects`. */
export function matchersOf(
  assertion: Assertion,
  modifiers: Pick<MatcherCall, 'negated' | 'promise'> = { negated: false },
): object {
  const get = (target: object, name: string | symbol): unknown => {
    if (typeof name === 'symbol' || name in target || NOT_A_MATCHER.test(name))
      return Reflect.get(target, name);
    if (name === 'not') return matchersOf(assertion, { ...modifiers, negated: !modifiers.negated });
    if (name === 'resolves' || name === 'rejects')
      return matchersOf(assertion, { ...modifiers, promise: name });
    const matcher = (...args: unknown[]): unknown =>
      run(assertion, { ...modifiers, name, args }, captureSite(matcher));
    // Awaiting the matcher itself would otherwise pass.
    const then = (): never => {
      throw invalidArgument(`${name} was awaited but not called, so it checked nothing. Write ${name}()`);
    };
    return Object.assign(matcher, { then });
  };
  return new Proxy({}, { get });
}
