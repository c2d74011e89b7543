import type { Job } from '../../chain/run/job';
import type { Selector } from '../../protocol/selectors';
import type { Action, Prepared } from '../../protocol/shapes/actions';
import type { ExecutionContext } from '../cdp/relay/execution-context';
import type { FrameDocument } from '../pages/frames/frame-document';
import { nodeClock } from '../runtime/node-realm';

/** These change nothing within `prepare` but the scroll position. */
const AIMED = new Set(['click', 'check', 'hover', 'reveal']);

/** A call with almost no time still gets one try. The driver gives a call up later than this. */
const SLACK = 200;

/** At least how far each document's clock was ahead of ours, at its last answer. */
const leads = new WeakMap<ExecutionContext, number>();

/**
 * Has the page get an element ready. A busy page would do that whenever it got to it, even after the timeout,
 * so it is told the deadline on its own clock. `sending` is called once the page may act.
 */
export async function prepare(
  job: Job,
  doc: FrameDocument,
  selector: Selector,
  action: Action,
  sending: () => void,
): Promise<Prepared> {
  const { context } = doc;
  const lead = leads.get(context);
  if (lead === undefined && !AIMED.has(action.to)) {
    // Until its clock is known, the page must first show that it answers.
    await context.session.send('Runtime.evaluate', { expression: '0' }).catch(() => undefined);
    if (job.over) return { next: 'wait' };
  }
  sending();
  const deadline = lead === undefined || AIMED.has(action.to) ? undefined : job.deadline + lead + SLACK;
  const [prepared, time] = await doc.ask('prepare', [selector, action, deadline], job.remaining);
  leads.set(context, time - nodeClock.now());
  return prepared;
}
