/** Takes a screenshot, with its options. */
import type { Job } from '../../../chain/run/job';
import { PenningError } from '../../../protocol/errors';
import type { Box } from '../../../protocol/shapes/actions';
import {
  enclosing,
  overlap,
  type Area,
  type ImageFormat,
  type Masking,
  type ScreenshotRequest,
} from '../../../protocol/shapes/screenshot';
import { FrameDocument, ifGone } from '../../pages/frames/frame-document';
import { findDocument } from '../../pages/frames/frame-paths';
import { maskBoxes } from './boxes';

/** A screenshot's options and its format. */
export type CaptureRequest = ScreenshotRequest & {
  format: ImageFormat;
  /** Pictures to lay over the viewport, each at a box in device-independent pixels. */
  views?: Masking['views'];
};

/** How long an iframe gets for what the screenshot can do without: hiding its caret, and undoing that. */
const FRAME_WAIT = 500;
const QUALITY = { png: undefined, jpeg: 80, webp: 100 };
/** Chromium's bitmaps end at 2 GB. Asking for a larger one fails, or takes the app down. */
const MAX_PIXELS = 2 ** 29;
/** Past these, Chromium gives an empty picture. */
const MAX_SIDE = { png: Infinity, jpeg: 65_500, webp: 16_383 };
const TRANSPARENT = { color: { r: 0, g: 0, b: 0, a: 0 } };

/** Runs `work` while each document of the page has the requested styling, and then takes that away. */
async function styled<T>(
  job: Job,
  { calls, page }: FrameDocument,
  options: CaptureRequest,
  work: () => Promise<T>,
): Promise<T> {
  const { animations, caret, style, omitBackground, format } = options;
  const { session } = page.host;
  const needed = Boolean(style) || animations === 'disabled';
  const transparent = omitBackground && format !== 'jpeg';
  const docs = FrameDocument.loadedIn(calls, page);
  const styling = { animations, caret, style };
  const begin = (doc: FrameDocument): Promise<void> =>
    doc
      .ask('beginScreenshot', [styling, job.remaining], needed ? job.remaining : FRAME_WAIT)
      .catch(ifGone(undefined));
  try {
    for (const begun of await Promise.allSettled(docs.map(begin)))
      if (needed && begun.status === 'rejected') throw begun.reason;
    if (transparent) await session.send('Emulation.setDefaultBackgroundColorOverride', TRANSPARENT);
    // A frame of another process draws itself in its own time.
    const apart = needed ? docs.filter(({ context }) => context.session !== session) : [];
    await Promise.allSettled(apart.map((doc) => doc.ask('nextPaint', [], job.remaining)));
    return await work();
  } finally {
    await Promise.allSettled([
      ...docs.map((doc) => doc.ask('endScreenshot', [], FRAME_WAIT)),
      transparent && session.send('Emulation.setDefaultBackgroundColorOverride', {}),
    ]);
  }
}

function clipped(whole: Box, clip: Box | undefined): Box {
  const part = clip ? overlap(whole, { ...clip, x: whole.x + clip.x, y: whole.y + clip.y }) : whole;
  if (part) return part;
  const size = `${whole.width} by ${whole.height}`;
  throw new PenningError('invalid_argument', `the clip is empty, or outside the picture, which is ${size}`);
}

function refuseTooLarge(width: number, height: number, format: ImageFormat): void {
  const refuse = (limit: string): never => {
    const message = `the picture would be ${width} by ${height} pixels, and ${limit}. Take a smaller part, such as the viewport`;
    throw new PenningError('invalid_argument', message);
  };
  if (width * height > MAX_PIXELS) refuse(`Chromium draws at most ${MAX_PIXELS} in all`);
  if (Math.max(width, height) > MAX_SIDE[format])
    refuse(`a side of a ${format} has at most ${MAX_SIDE[format]}, while a png may be longer`);
}

async function shoot(
  job: Job,
  { calls, page }: FrameDocument,
  area: Area,
  options: CaptureRequest,
): Promise<Buffer> {
  const { format, clip, scale, mask = [], views = [], maskColor: color = '#FF00FF' } = options;
  const { session } = page.host;
  const quality = options.quality ?? QUALITY[format];
  const painted = mask.length > 0 || views.length > 0;
  const encoding = painted ? { format: 'png' as const } : { format, quality };
  page.host.wake?.();
  const take = async (request = {}): Promise<Buffer> =>
    Buffer.from((await session.send('Page.captureScreenshot', { ...encoding, ...request })).data, 'base64');
  // A page that navigates while hidden has no surface to copy, and Electron 25 then crashes. A clip gives it one.
  const hidden = page.host.shown?.() === false;
  if (!hidden && !area && !clip && scale !== 'css' && !painted) return take();

  const top = await findDocument(calls, page.target, job.deadline);
  const [{ cssContentSize, cssVisualViewport: view }, { ratio, ...size }, masked] = await Promise.all([
    session.send('Page.getLayoutMetrics'),
    top.ask('viewport', [], job.remaining),
    Promise.all(mask.map((each) => maskBoxes(job, top, each))),
  ]);
  const inDocument = (box: Box): Box => ({ ...box, x: box.x + view.pageX, y: box.y + view.pageY });
  const viewport = inDocument({ x: 0, y: 0, ...size });
  const box = clipped(
    area === 'document' ? cssContentSize : area ? enclosing(inDocument(area)) : viewport,
    clip,
  );
  const inView =
    box.x >= view.pageX &&
    box.y >= view.pageY &&
    box.x + box.width <= view.pageX + view.clientWidth &&
    box.y + box.height <= view.pageY + view.clientHeight;
  // A clip is in device-independent pixels, which differ from CSS pixels by the zoom.
  const zoom = view.zoom ?? 1;
  const [x, y] = [Math.round(box.x * zoom), Math.round(box.y * zoom)];
  const [width, height] = [box.width, box.height].map((length) => Math.max(1, Math.round(length * zoom)));
  const pixels = scale === 'css' ? 1 : ratio;
  refuseTooLarge(Math.round(box.width * pixels), Math.round(box.height * pixels), format);
  const beyond = area !== undefined && !inView;
  if (beyond) await top.ask('keepScrollbars', [], job.remaining);
  const image = await take({
    clip: { x, y, width, height, scale: scale === 'css' ? 1 / ratio : 1 },
    captureBeyondViewport: beyond,
  });
  if (!painted) return image;

  const inImage = (each: Box): Box => ({
    x: (each.x - x / zoom) * pixels,
    y: (each.y - y / zoom) * pixels,
    width: each.width * pixels,
    height: each.height * pixels,
  });
  const unzoomed = (each: Box): Box => ({
    x: each.x / zoom,
    y: each.y / zoom,
    width: each.width / zoom,
    height: each.height / zoom,
  });
  const masking: Masking = {
    views: views.map((each) => ({ ...each, box: inImage(inDocument(unzoomed(each.box))) })),
    boxes: masked.flat().map(inDocument).map(inImage).map(enclosing),
    color,
    format,
    quality,
  };
  return Buffer.from(await top.ask('paintMasks', [image, masking], job.remaining), 'base64');
}

/** A screenshot of a page. `area` is asked once the page is styled, which may have moved things. */
export function capture(
  job: Job,
  doc: FrameDocument,
  options: CaptureRequest,
  area: () => Area | Promise<Area>,
): Promise<Buffer> {
  return styled(job, doc, options, async () => shoot(job, doc, await area(), options));
}
