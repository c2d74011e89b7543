import type { CallSite } from '../../../chain/record/site';
import type { Stub } from '../../../client/api/desktop/stub';
import { STUB_CALLS } from '../../../client/api/internals';
import type { Expectation, Verdict } from '../matcher';
import { judge, type MatcherCall } from './jest';
import { splitOptions, type Arity } from './options';
import { refuseChains } from './plain';
import { watchChain } from './watch';

/** Jest's matchers of a mock's calls. */
export const STUB_MATCHERS: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ['toHaveBeenCalled', [0, 0]],
  ['toHaveBeenCalledTimes', [1, 1]],
  ['toHaveBeenCalledWith', [0, Infinity]],
  ['toHaveBeenLastCalledWith', [0, Infinity]],
  ['toHaveBeenNthCalledWith', [1, Infinity]],
]);

/** Whether a value is what `app.stub` gave. */
export function isStub(value: unknown): value is Stub {
  return typeof value === 'object' && value !== null && STUB_CALLS in value;
}

/** As much of a Jest mock as those matchers read. */
const asMock = (calls: unknown): object => ({
  _isMockFunction: true,
  getMockName: () => 'stub',
  mock: { calls },
});

/** Waits until a stub's calls meet a matcher. */
export async function matchStub(
  expectation: Expectation,
  stub: Stub,
  written: MatcherCall,
  site: CallSite,
): Promise<Verdict> {
  refuseChains(written);
  const [args, timeout] = splitOptions(written.name, STUB_MATCHERS.get(written.name) as Arity, [
    ...written.args,
  ]);
  const [chain] = await stub[STUB_CALLS]();
  const judgeCalls = (calls: unknown): Promise<Verdict> => judge(asMock(calls), { ...written, args });
  return watchChain(chain, expectation, { site, timeout, optional: false, judge: judgeCalls });
}
