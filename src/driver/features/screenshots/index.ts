/** What a page looks like: screenshots, boxes and snapshots. */
import { PenningError } from '../../../protocol/errors';
import type { ImageFormat } from '../../../protocol/shapes/screenshot';
import type { Job } from '../../../chain/run/job';
import type { Command } from '../../../chain/run/realm';
import type { Box, Snapshot, SnapshotOptions } from '../../../protocol/selectors';
import { boxOf } from './boxes';
import { capture, type Area, type CaptureRequest } from './capture';
import { askAt, withDocument, type FrameDocument } from '../../pages/frames/frame-paths';
import { act, type ElementTarget } from '../../input/action';
import { Devices } from '../../input/devices/devices';
import type { PageCalls, PageTarget } from '../../pages/page-calls';

type Options = Omit<CaptureRequest, 'format'>;

async function shownBox(
  calls: PageCalls,
  job: Job,
  spot: FrameDocument,
  { selector }: ElementTarget,
): Promise<Box> {
  const box = await boxOf(calls, job, spot, selector);
  if (box?.width && box.height) return box;
  const message =
    'the element has no box to take a picture of. It has display: contents, or has just been hidden';
  throw new PenningError('element_not_visible', message);
}

async function elementScreenshot(
  calls: PageCalls,
  job: Job,
  subject: ElementTarget,
  order: CaptureRequest,
): Promise<Buffer> {
  const { target, selector } = subject;
  await withDocument(calls, target, job.deadline, (spot) =>
    askAt(calls, spot, 'shown', [selector], job.remaining),
  );
  return act(calls, job, subject, { to: 'reveal' }, async ({ spot }) => {
    // A frame of another process scrolls the page, and draws itself, in its own time.
    if (spot.context.session !== spot.page.host.session)
      await askAt(calls, spot, 'nextPaint', [], job.remaining);
    return capture(calls, job, spot.page, order, () => shownBox(calls, job, spot, subject));
  });
}

/** The driver's commands for screenshots, boxes and snapshots. */
export function pictureCommands(calls: PageCalls): Record<string, Command> {
  // One count for the whole app, so that a ref of one document is never given out in another.
  let nextRef = 1;
  return {
    screenshot: (job: Job, target: PageTarget, format: ImageFormat, area?: Area, options?: Options) =>
      withDocument(calls, target, job.deadline, ({ page }) => {
        // A capture resizes the page for a moment, which would upset an action or another capture.
        const devices = Devices.of(calls.pages, page);
        return devices.painting(() =>
          devices.inTurn(job, () => capture(calls, job, page, { ...options, format }, () => area)),
        );
      }),
    elementScreenshot: (job: Job, subject: ElementTarget, format: ImageFormat, options?: Options) =>
      elementScreenshot(calls, job, subject, { ...options, format }),
    boundingBox: (job: Job, { target, selector }: ElementTarget) =>
      withDocument(calls, target, job.deadline, (spot) => boxOf(calls, job, spot, selector)),
    snapshot: (job: Job, { target, selector }: ElementTarget, options: SnapshotOptions) =>
      withDocument(calls, target, job.deadline, async (spot) => {
        const firstRef = Math.max(nextRef, options.firstRef ?? 1);
        const snapshot = await askAt<Snapshot>(
          calls,
          spot,
          'snapshot',
          [selector, { ...options, firstRef }],
          job.remaining,
        );
        nextRef = Math.max(nextRef, snapshot.nextRef);
        return snapshot;
      }),
  };
}
