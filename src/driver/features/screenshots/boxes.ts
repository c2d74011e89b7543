/** Where elements are in a page's viewport, whatever frame they are in. */
import type { Job } from '../../../chain/run/job';
import { decode } from '../../../protocol/codec/decode';
import { PenningError } from '../../../protocol/errors';
import type { Selector } from '../../../protocol/selectors';
import type { Box, ElementTarget } from '../../../protocol/shapes/actions';
import type { DrivenPage } from '../../pages/driven-page';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { findDocument, outward } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';

async function inPage(calls: PageCalls, job: Job, spot: FrameDocument, box: Box): Promise<Box> {
  if (!spot.frame.parent) return box;
  // The iframe may be turned, so any corner may be the outermost.
  const corners = await Promise.all(
    [box.x, box.x + box.width].flatMap((x) =>
      [box.y, box.y + box.height].map(async (y) => (await outward(calls, spot, { x, y }, job.remaining)).top),
    ),
  );
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** The box of the one match; null if it is not displayed. */
export async function boxOf(
  calls: PageCalls,
  job: Job,
  spot: FrameDocument,
  selector: Selector,
): Promise<Box | null> {
  const box = await spot.ask('boundingBox', [selector], job.remaining);
  return box && inPage(calls, job, spot, box);
}

/** The boxes of all present matches of a screenshot's mask. An iframe that is missing is not waited for. */
export async function maskBoxes(
  calls: PageCalls,
  job: Job,
  page: DrivenPage,
  mask: ElementTarget,
): Promise<Box[]> {
  const { target, selector } = mask;
  const frames = target.frames ?? [];
  const spotAt = (depth: number): Promise<FrameDocument> =>
    findDocument(calls, { ...target, frames: frames.slice(0, depth) }, job.deadline);
  let spot = await spotAt(0);
  if (spot.page !== page) throw new PenningError('invalid_argument', 'a mask must be in the same page');
  for (const [depth, iframe] of frames.entries()) {
    if ((await spot.ask('count', [decode(iframe) as Selector], job.remaining)) === 0) return [];
    spot = await spotAt(depth + 1);
  }
  const boxes = await spot.ask('maskBoxes', [selector], job.remaining);
  return Promise.all(boxes.map((box) => inPage(calls, job, spot, box)));
}
