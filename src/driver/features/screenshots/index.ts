/** What a page looks like: screenshots, boxes and snapshots. */
import type { Handlers, Job } from '../../../chain/run/job';
import type { screenshotCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { Box, ElementTarget } from '../../../protocol/shapes/actions';
import { act } from '../../input/action';
import { Devices } from '../../input/devices/devices';
import type { Feature } from '../../pages/feature';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { withDocument } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';
import { boxOf } from './boxes';
import { capture, type CaptureRequest } from './capture';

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
  await withDocument(calls, target, job.deadline, (spot) => spot.ask('shown', [selector], job.remaining));
  return act(calls, job, subject, { to: 'reveal' }, async ({ spot }) => {
    // A frame of another process scrolls the page, and draws itself, in its own time.
    if (spot.context.session !== spot.page.host.session) await spot.ask('nextPaint', [], job.remaining);
    return capture(calls, job, spot.page, order, () => shownBox(calls, job, spot, subject));
  });
}

/** The driver's commands for screenshots, boxes and snapshots. */
export function screenshotsFeature(calls: PageCalls): Feature<typeof screenshotCommands> {
  // One count for the whole app, so that a ref of one document is never given out in another.
  let nextRef = 1;
  const commands: Handlers<typeof screenshotCommands> = {
    screenshot: (job, target, format, area, options) =>
      withDocument(calls, target, job.deadline, ({ page }) => {
        // A capture resizes the page for a moment, which would upset an action or another capture.
        const devices = Devices.of(calls.pages, page);
        return devices.painting(() =>
          devices.inTurn(job, () => capture(calls, job, page, { ...options, format }, () => area)),
        );
      }),
    elementScreenshot: (job, subject, format, options) =>
      elementScreenshot(calls, job, subject, { ...options, format }),
    boundingBox: (job, { target, selector }) =>
      withDocument(calls, target, job.deadline, (spot) => boxOf(calls, job, spot, selector)),
    snapshot: (job, { target, selector }, options) =>
      withDocument(calls, target, job.deadline, async (spot) => {
        const firstRef = Math.max(nextRef, options.firstRef ?? 1);
        const snapshot = await spot.ask('snapshot', [selector, { ...options, firstRef }], job.remaining);
        nextRef = Math.max(nextRef, snapshot.nextRef);
        return snapshot;
      }),
  };
  return { commands };
}
