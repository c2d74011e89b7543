import type { Job } from '../../chain/run/job';
import type { ExecutionContext } from '../cdp/relay/execution-context';
import type { FrameDocument } from '../pages/frames/frame-document';
import { withDocument } from '../pages/frames/frame-paths';
import { nodeClock } from '../runtime/node-realm';

/** The longest that the first input waits for a document's scripts and requests. */
const START_UP = 1000;
/** A module loader asks for its next script from a short timer: RequireJS's is 4 ms. */
const LOADER_GAP = 8;

const painted = new WeakSet<ExecutionContext>();

/** A page often draws its controls before the script that handles them has come. No person is that quick. */
async function settle(job: Job, doc: FrameDocument): Promise<void> {
  const end = nodeClock.now() + Math.min(START_UP, job.remaining / 2);
  const quiet = (): boolean => doc.frame.requests.size === 0;
  let before: number;
  do {
    await doc.calls.pages.waitAtMost(end - nodeClock.now(), quiet);
    before = doc.frame.requestCount;
    await doc.ask('rest', [LOADER_GAP], job.remaining);
  } while ((!quiet() || doc.frame.requestCount > before) && nodeClock.now() < end);
}

/** Whether a page's document is known to take input. */
export function hasPainted({ calls, page }: FrameDocument): boolean {
  const context = calls.frameOf(page.target)?.world('isolated');
  return Boolean(context && painted.has(context));
}

/** Waits until a page's document takes input. Only the first input to each document has to ask. */
export function firstPaint(job: Job, { calls, page }: FrameDocument): Promise<void> {
  return withDocument(calls, page.target, job.deadline, async (doc) => {
    if (painted.has(doc.context)) return;
    await settle(job, doc);
    await doc.ask('firstPaint', [], job.remaining);
    painted.add(doc.context);
  });
}
