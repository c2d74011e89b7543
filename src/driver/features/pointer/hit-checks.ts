/** What a locator's actions with the mouse have in common. */
import { fault } from '../../../chain/run/fault';
import type { Job } from '../../../chain/run/job';
import type { Aiming, Point, PointerOptions } from '../../../protocol/shapes/actions';
import { hasDragRegions, Retry, verdictOf, type ReadyElement } from '../../input/action';
import type { FrameDocument } from '../../pages/frames/frame-document';
import type { PageCalls } from '../../pages/page-calls';

/** The part of an order that the page needs. */
export function aimingOf({ position, force, trial, scroll }: PointerOptions): Aiming {
  return { position, force, trial, scroll };
}

/**
 * Looks again once the mouse has arrived, and ends the guards if a press would miss. This is the last moment
 * for another try: the page's own listeners come before a guard's, so it sees even a press that is stopped.
 */
export async function obstacleOf(
  calls: PageCalls,
  job: Job,
  stage: ReadyElement,
): Promise<Retry | undefined> {
  await stage.devices.pacer.settled();
  const ask = (spot: FrameDocument): Promise<string | undefined> =>
    spot.ask('obstacle', [], job.remaining).catch((error: { code?: string }) => {
      if (error.code !== 'page_gone') throw error as Error;
      return 'its document went when the mouse got there';
    });
  const obstacle = (await Promise.all([stage.spot, ...stage.outer].map(ask))).find(Boolean);
  if (obstacle === undefined) return undefined;
  await verdictOf(calls, stage, job.remaining);
  return new Retry(obstacle);
}

/** The failure of an action whose press or release went elsewhere. */
export function missed(action: string, miss: string): Error {
  const message = `the ${action} missed: ${miss}. A person's would have too. The page has seen the press, so it is not sent again`;
  return fault({ code: 'element_not_visible', message });
}

/** Refuses a press of the bare mouse at a point of a page's top document where a real one would move the window. */
export async function refuseDragRegion(
  calls: PageCalls,
  job: Job,
  spot: FrameDocument,
  point: Point,
): Promise<void> {
  if (!hasDragRegions(spot.page)) return;
  const problem = await spot.ask('dragRegion', [point], job.remaining);
  if (problem)
    throw fault({ code: 'element_not_visible', message: `what is at ${point.x}, ${point.y} ${problem}` });
}
