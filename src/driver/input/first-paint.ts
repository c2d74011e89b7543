import type { Job } from '../../chain/run/job';
import type { ExecutionContext } from '../cdp/relay/execution-context';
import type { DrivenPage } from '../pages/driven-page';
import type { FrameDocument } from '../pages/frames/frame-document';
import { withDocument } from '../pages/frames/frame-paths';
import type { PageCalls } from '../pages/page-calls';
import { nodeClock } from '../runtime/node-realm';

/** The longest that the first input waits for a document's scripts and requests. */
const START_UP = 1000;
/** A module loader asks for its next script from a short timer: RequireJS's is 4 ms. */
const LOADER_GAP = 8;

const painted = new WeakSet<ExecutionContext>();

/** A page often draws its controls before the script that handles them has come. No person is that quick. */
async function settle(calls: PageCalls, job: Job, spot: FrameDocument): Promise<void> {
  const end = nodeClock.now() + Math.min(START_UP, job.remaining / 2);
  const quiet = (): boolean => spot.frame.requests.size === 0;
  let before: number;
  do {
    await calls.pages.waitAtMost(end - nodeClock.now(), quiet);
    before = spot.frame.requestCount;
    await spot.ask('rest', [LOADER_GAP], job.remaining);
  } while ((!quiet() || spot.frame.requestCount > before) && nodeClock.now() < end);
}

/** Whether a page's document is known to take input. */
export function hasPainted(calls: PageCalls, page: DrivenPage): boolean {
  const context = calls.frameOf({ kind: 'page', page: page.host.id })?.world('isolated');
  return Boolean(context && painted.has(context));
}

/** Waits until a page's document takes input. Only the first input to each document has to ask. */
export function firstPaint(calls: PageCalls, job: Job, page: DrivenPage): Promise<void> {
  return withDocument(calls, { kind: 'page', page: page.host.id }, job.deadline, async (spot) => {
    if (painted.has(spot.context)) return;
    await settle(calls, job, spot);
    await spot.ask('firstPaint', [], job.remaining);
    painted.add(spot.context);
  });
}
