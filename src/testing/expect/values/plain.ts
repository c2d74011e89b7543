import { isThenable } from '../../../chain/run/realm';
import { invalidArgument } from '../../../protocol/errors';
import { isChain } from './chain';
import { jestMatcher, type MatcherCall } from './jest';

/** A chain equals no value, so under `.not` the assertion could never fail. */
export function refuseChains({ name, args }: MatcherCall): void {
  if (args.some(isChain))
    throw invalidArgument(`the argument of ${name} is a recorded chain, not its value: await it first`);
}

/** Whether a matcher tells one promise from another. The others say the same whatever it resolves to. */
const suitsPromise = ({ name, args }: MatcherCall): boolean =>
  name === 'toBeInstanceOf' || isThenable(args[0]);

/** Runs one of Jest's own matchers, at once. */
export function matchPlain(value: unknown, call: MatcherCall): unknown {
  refuseChains(call);
  if (!call.promise && isThenable(value) && !suitsPromise(call)) {
    throw invalidArgument(
      `${call.name} was given a promise, not its value: await it first, or write .resolves.${call.name}`,
    );
  }
  return jestMatcher(value, call)();
}
