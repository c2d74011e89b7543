/** What a page looks like: screenshots, boxes and snapshots. */
import type { Handlers, Job } from '../../../chain/run/job';
import type { screenshotCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { Box, ElementTarget } from '../../../protocol/shapes/actions';
import type { Area } from '../../../protocol/shapes/screenshot';
import { act } from '../../input/action';
import { Devices } from '../../input/devices/devices';
import type { Feature } from '../../pages/feature';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { withDocument } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';
import { boxOf } from './boxes';
import { capture, type CaptureRequest } from './capture';

async function shownBox(job: Job, doc: FrameDocument, { selector }: ElementTarget): Promise<Box> {
  const box = await boxOf(job, doc, selector);
  if (box?.width && box.height) return box;
  const message =
    'the element has no box to take a picture of. It has display: contents, or has just been hidden';
  throw new PenningError('element_not_visible', message);
}

async function elementScreenshot(
  calls: PageCalls,
  job: Job,
  element: ElementTarget,
  options: CaptureRequest,
): Promise<Buffer> {
  const { target, selector } = element;
  await withDocument(calls, target, job.deadline, (doc) => doc.ask('shown', [selector], job.remaining));
  return act(calls, job, element, { to: 'reveal' }, async ({ doc }) => {
    // A frame of another process scrolls the page, and draws itself, in its own time.
    if (doc.context.session !== doc.page.host.session) await doc.ask('nextPaint', [], job.remaining);
    return capture(job, doc, options, () => shownBox(job, doc, element));
  });
}

/** A picture of the viewport shows the window's views too. They have no place in one of the whole document. */
async function pageScreenshot(
  job: Job,
  doc: FrameDocument,
  options: CaptureRequest,
  area?: Area,
): Promise<Buffer> {
  const { calls, page } = doc;
  const { animations, caret, style } = options;
  const views: CaptureRequest['views'] = [];
  for (const { id, box } of (!area && page.host.views?.()) || []) {
    const view = calls.pages.list().find(({ host }) => host.id === id);
    if (!view || view.crash) continue;
    const png = await withDocument(calls, view.target, job.deadline, (top) =>
      pageScreenshot(job, top, { animations, caret, style, format: 'png' }),
    );
    views.push({ box, png });
  }
  // A capture resizes the page for a moment, which would upset an action or another capture.
  const devices = Devices.of(calls.pages, page);
  return devices.painting(() =>
    devices.inTurn(job, () => capture(job, doc, { ...options, views }, () => area)),
  );
}

/** The driver's commands for screenshots, boxes and snapshots. */
export function screenshotsFeature(calls: PageCalls): Feature<typeof screenshotCommands> {
  // One count for the whole app, so that a ref of one document is never given out in another.
  let nextRef = 1;
  const commands: Handlers<typeof screenshotCommands> = {
    screenshot: (job, target, format, area, options) =>
      withDocument(calls, target, job.deadline, (doc) =>
        pageScreenshot(job, doc, { ...options, format }, area),
      ),
    elementScreenshot: (job, element, format, options) =>
      elementScreenshot(calls, job, element, { ...options, format }),
    boundingBox: (job, { target, selector }) =>
      withDocument(calls, target, job.deadline, (doc) => boxOf(job, doc, selector)),
    snapshot: (job, { target, selector }, options) =>
      withDocument(calls, target, job.deadline, async (doc) => {
        const firstRef = Math.max(nextRef, options.firstRef ?? 1);
        const snapshot = await doc.ask('snapshot', [selector, { ...options, firstRef }], job.remaining);
        nextRef = Math.max(nextRef, snapshot.nextRef);
        return snapshot;
      }),
  };
  return { commands };
}
