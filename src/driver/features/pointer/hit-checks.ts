/** What a locator's actions with the mouse have in common. */
import { fault } from '../../../chain/run/fault';
import type { Aiming, Miss, Point, PointerOptions } from '../../../protocol/shapes/actions';
import { endHitChecks, hasDragRegions, Retry, type InputTarget, type ReadyElement } from '../../input/action';
import { ifGone, type FrameDocument } from '../../pages/frames/frame-document';

/** The options that the page needs. */
export function aimingOf({ position, force, trial, scroll }: PointerOptions): Aiming {
  return { position, force, trial, scroll };
}

/**
 * Looks again once the mouse has arrived, and ends the guards if a press would miss. This is the last moment
 * for another try: the page's own listeners come before a guard's, so it sees even a press that is stopped.
 */
export async function obstacleOf(ready: ReadyElement): Promise<Retry | undefined> {
  await ready.devices.pacer.settled();
  const gone = ifGone<Miss>({ reason: 'its document went when the mouse got there' });
  const ask = (doc: FrameDocument): Promise<Miss | undefined> =>
    doc.ask('obstacle', [], ready.job.remaining).catch(gone);
  const obstacle = (await Promise.all([ready.doc, ...ready.outer].map(ask))).find(Boolean);
  if (obstacle === undefined) return undefined;
  await endHitChecks(ready);
  return new Retry(obstacle);
}

/** The failure of an action whose press or release went elsewhere. */
export function missed(action: string, { reason }: Miss): Error {
  const message = `the ${action} missed: ${reason}. A person's would have too. The page has seen the press, so it is not sent again`;
  return fault({ code: 'element_not_visible', message });
}

/** Refuses a press of the bare mouse at a point of a page's top document where a real one would move the window. */
export async function refuseDragRegion({ job, doc }: InputTarget, point: Point): Promise<void> {
  if (!hasDragRegions(doc.page)) return;
  const problem = await doc.ask('dragRegion', [point], job.remaining);
  if (problem)
    throw fault({ code: 'element_not_visible', message: `what is at ${point.x}, ${point.y} ${problem}` });
}
