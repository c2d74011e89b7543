import { clearTimeout, now, pause, setTimeout } from '../../../client/real-time';
import { invalidArgument } from '../../../protocol/errors';
import { checkDelay } from '../../../protocol/limits';
import type { Expectation, Verdict } from '../matcher';
import type { PollOptions } from '../types/expect';
import { judge, type MatcherCall } from './jest';
import { timeToWait } from './options';
import { refuseChains } from './plain';
import { afterWaiting } from './watch';

const TIMEOUT = 5000;
const INTERVALS = [100, 250, 500, 1000];
const NO_VALUE: Verdict = { met: false, explain: () => 'No value came: the function has not returned.' };

/** Calls `read` in the test, again and again, until its value meets a matcher. What it throws ends the wait. */
export async function matchPolled(
  expectation: Expectation,
  read: () => unknown,
  call: MatcherCall,
  { timeout, intervals = INTERVALS }: PollOptions,
): Promise<Verdict> {
  refuseChains(call);
  if (!Array.isArray(intervals) || intervals.length === 0)
    throw invalidArgument('intervals must be a list of milliseconds, such as [100, 500]');
  const pauses = intervals.map((ms) => checkDelay('an interval', ms));
  const limit = timeToWait(timeout, expectation, TIMEOUT);
  const deadline = now() + limit;
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), limit)));
  const attempt = async (): Promise<Verdict> => judge(await read(), call);
  let last = NO_VALUE;
  try {
    for (let round = 0; ; round++) {
      const verdict = await Promise.race([attempt(), expiry]);
      last = verdict ?? last;
      const ms = pauses[Math.min(round, pauses.length - 1)] as number;
      if (!verdict || verdict.met) break;
      await pause(Math.min(ms, Math.max(0, deadline - now())));
      if (now() >= deadline) break;
    }
    return afterWaiting(last, limit);
  } finally {
    clearTimeout(timer);
  }
}
