import { RECORDING, type RecordedStep, type Recording } from '../../../chain/record/recording';
import type { CallSite } from '../../../chain/record/site';
import type { ChainScope } from '../../../client/calls/chain-scope';
import { now } from '../../../client/real-time';
import { decode } from '../../../protocol/codec/decode';
import { invalidArgument } from '../../../protocol/errors';
import { MAX_DELAY } from '../../../protocol/limits';
import type { Encoded } from '../../../protocol/messages';
import type { Expectation, Verdict } from '../matcher';
import { timeToWait } from './options';

/** Milliseconds past the timeout in which a busy app may still give its last value. */
const GRACE = 2000;

/** What to wait for in a chain's value. */
export interface Watch {
  readonly site: CallSite;
  /** The matcher's own option, unchecked. */
  readonly timeout: unknown;
  /** Whether a last property that does not exist counts as `undefined`. */
  readonly optional: boolean;
  judge(value: unknown): Promise<Verdict>;
}

/** A verdict that also says how long was waited for it. */
export function afterWaiting(verdict: Verdict, ms: number): Verdict {
  return { met: verdict.met, explain: () => `${verdict.explain()}\n\nWaited ${ms} ms.` };
}

/** Judges each new value of a chain until one meets the expectation. The app replies only when the value has changed. */
export async function watchChain(chain: object, expectation: Expectation, watch: Watch): Promise<Verdict> {
  const recording = Reflect.get(chain, RECORDING) as Recording;
  const scope = recording.origin.scope as ChainScope;
  const limit = timeToWait(watch.timeout, expectation, scope.bridge.timeout);
  const grace = Math.min(GRACE, Math.max(GRACE / 10, expectation.timeLeft - limit));
  const deadline = now() + limit;
  for (let seen = ''; ;) {
    const timeout = Math.max(0, Math.ceil(deadline - now()));
    const text = JSON.stringify({ op: 'change', seen, timeout, optional: watch.optional });
    const ms = Math.min(Math.ceil(timeout + grace), MAX_DELAY);
    const step: RecordedStep = { op: 'change', text, ms, repeats: true, label: '' };
    const { encoded } = (await scope.send(recording.plus(step), watch.site)) as { encoded?: string };
    if (encoded === undefined)
      throw invalidArgument(
        'expect cannot wait for what _collect gathers. Await the chain, and pass its value',
      );
    seen = encoded;
    const verdict = await watch.judge(decode(JSON.parse(encoded) as Encoded));
    if (verdict.met || now() >= deadline) return afterWaiting(verdict, limit);
  }
}
