/** Where elements are in a page's viewport, whatever frame they are in. */
import type { Job } from '../../../chain/run/job';
import { decode } from '../../../protocol/codec/decode';
import { PenningError } from '../../../protocol/errors';
import type { Selector } from '../../../protocol/selectors';
import type { Box, ElementTarget } from '../../../protocol/shapes/actions';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { findDocument, outward } from '../../pages/frames/frame-paths';

async function inPage(job: Job, doc: FrameDocument, box: Box): Promise<Box> {
  if (!doc.frame.parent) return box;
  // The iframe may be turned, so any corner may be the outermost.
  const corners = await Promise.all(
    [box.x, box.x + box.width].flatMap((x) =>
      [box.y, box.y + box.height].map(async (y) => (await outward(doc, { x, y }, job.remaining)).top),
    ),
  );
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** The box of the one match; null if it is not displayed. */
export async function boxOf(job: Job, doc: FrameDocument, selector: Selector): Promise<Box | null> {
  const box = await doc.ask('boundingBox', [selector], job.remaining);
  return box && inPage(job, doc, box);
}

/** The boxes of all present matches of a screenshot's mask. An iframe that is missing is not waited for. */
export async function maskBoxes(
  job: Job,
  { calls, page }: FrameDocument,
  { target, selector }: ElementTarget,
): Promise<Box[]> {
  const frames = target.frames ?? [];
  const documentAt = (depth: number): Promise<FrameDocument> =>
    findDocument(calls, { ...target, frames: frames.slice(0, depth) }, job.deadline);
  let doc = await documentAt(0);
  if (doc.page !== page) throw new PenningError('invalid_argument', 'a mask must be in the same page');
  for (const [depth, iframe] of frames.entries()) {
    if ((await doc.ask('count', [decode(iframe) as Selector], job.remaining)) === 0) return [];
    doc = await documentAt(depth + 1);
  }
  const boxes = await doc.ask('maskBoxes', [selector], job.remaining);
  return Promise.all(boxes.map((box) => inPage(job, doc, box)));
}
