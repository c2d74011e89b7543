/** How a screenshot is described to the driver and to a page. */
import type { Box, ElementTarget } from './actions';

/** The file format of a picture. */
export type ImageFormat = 'png' | 'jpeg' | 'webp';

/** How a page is made to look while its picture is taken. */
export interface Styling {
  /** `disabled` ends finite animations and transitions, and leaves endless ones out. Default: `allow`. */
  animations?: 'disabled' | 'allow';
  /** Whether the text caret may show. Default: `hide`. */
  caret?: 'hide' | 'initial';
  /** A style sheet for the picture alone. It also applies in shadow roots and iframes. */
  style?: string;
}

/** The options of a screenshot that go to the driver as they are. */
export interface CaptureOptions extends Styling {
  /** From 0 to 100, for `jpeg` (default 80) and `webp` (default 100, which is lossless). */
  quality?: number;
  /** Leave the page's default background transparent. Not for `jpeg`. */
  omitBackground?: boolean;
  /** One pixel for each `css` pixel, or for each `device` pixel, which is the default. */
  scale?: 'css' | 'device';
  /** The CSS colour of the boxes of `mask`. Default: `#FF00FF`. */
  maskColor?: string;
}

/** Boxes to paint over a picture, in its own pixels, and how to encode the result. */
export interface Masking {
  /** PNG pictures of a window's views, which go under the boxes. */
  views?: { png: Uint8Array; box: Box }[];
  boxes: Box[];
  color: string;
  format: ImageFormat;
  quality?: number;
}

/** What two boxes share, if anything. */
export function overlap(a: Box, b: Box): Box | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The smallest box of whole pixels that holds `box`. */
export function enclosing({ x, y, width, height }: Box): Box {
  // Less than this is an error of arithmetic, and no part of a pixel.
  const slack = 0.01;
  const [left, top] = [Math.floor(x + slack), Math.floor(y + slack)];
  const [right, bottom] = [Math.ceil(x + width - slack), Math.ceil(y + height - slack)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** What to show: the viewport if undefined, the whole document, or a box in the viewport's coordinates. */
export type Area = Box | 'document' | undefined;

/** How a screenshot was asked for. */
export interface ScreenshotRequest extends CaptureOptions {
  /** The part to keep: of the viewport, or of the document if that is the area. */
  clip?: Box;
  mask?: ElementTarget[];
}
