import { promises as files } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { ImageFormat, CaptureOptions } from '../../protocol/shapes/screenshot';
import type { Box } from '../../protocol/selectors';
import { warnOfUnknownOptions } from '../calls/unknown-options';
import type { CallOptions } from './locator/action-options';
import * as check from '../calls/checks';
import { knownOptions } from './locator/known-options';
import type { Locator } from './locator/locator';
import { contextOf, type LocatorContext } from './locator/context';
import { drive, subjectOf, type Method } from './locator/requests';

/** How a screenshot looks, and where it is saved. */
export interface ScreenshotOptions extends CallOptions, CaptureOptions {
  /** A file to write it to as well. Missing folders are made. */
  path?: string;
  /** Default: as `path` ends, else `png`. */
  type?: ImageFormat;
  /** Elements to cover with boxes of `maskColor`. Every match counts, and none is waited for. */
  mask?: Locator[];
}

/** What a page's screenshot shows. */
export interface PageScreenshotOptions extends ScreenshotOptions {
  /** The whole document, not only the viewport. */
  fullPage?: boolean;
  /** The part to keep, in CSS pixels of the viewport, or of the document with `fullPage`. */
  clip?: Box;
}

const BY_ENDING: Record<string, ImageFormat> = { '.jpg': 'jpeg', '.jpeg': 'jpeg', '.webp': 'webp' };

function formatOf({ path = '', type }: ScreenshotOptions): ImageFormat {
  const implied = BY_ENDING[extname(check.text('path', path)).toLowerCase()] ?? 'png';
  return check.oneOf('type', type ?? implied, ['png', 'jpeg', 'webp']);
}

function qualityOf(options: ScreenshotOptions): number | undefined {
  const { quality } = options;
  if (formatOf(options) === 'png') {
    const others = knownOptions('locator', 'screenshot').filter((name) => name !== 'quality');
    return void warnOfUnknownOptions('a PNG screenshot', { quality }, others);
  }
  if (quality === undefined || (Number.isInteger(quality) && quality >= 0 && quality <= 100)) return quality;
  throw check.wrong('quality', 'a whole number from 0 to 100', quality);
}

/** The options, checked, as the driver takes them. */
function pictureOrder(options: ScreenshotOptions): object {
  const { omitBackground, scale, mask = [], maskColor, animations, caret, style } = options;
  if (!Array.isArray(mask)) throw check.wrong('mask', 'an array of locators', mask);
  return {
    quality: qualityOf(options),
    omitBackground,
    scale: check.optional(scale, () => check.oneOf('scale', scale, ['css', 'device'])),
    mask: mask.map((locator) => subjectOf(contextOf('a mask', locator))),
    maskColor: check.optional(maskColor, () => check.text('maskColor', maskColor)),
    animations: check.optional(animations, () =>
      check.oneOf('animations', animations, ['disabled', 'allow']),
    ),
    caret: check.optional(caret, () => check.oneOf('caret', caret, ['hide', 'initial'])),
    style: check.optional(style, () => check.text('style', style)),
  };
}

function clipOf(clip: unknown): Box {
  const { width, height } = Object(clip) as Partial<Box>;
  return {
    ...check.point('clip', clip),
    width: check.number('clip.width', width, 0),
    height: check.number('clip.height', height, 0),
  };
}

/** Writes a picture where the options say, and gives it. */
async function saved(picture: Promise<Buffer>, { path }: ScreenshotOptions): Promise<Buffer> {
  const bytes = await picture;
  if (path === undefined) return bytes;
  await files.mkdir(dirname(path), { recursive: true });
  await files.writeFile(path, bytes);
  return bytes;
}

/** A picture of an element. */
export function elementScreenshot(
  place: LocatorContext,
  from: Method,
  options: ScreenshotOptions = {},
): Promise<Buffer> {
  const args = (): unknown[] => [formatOf(options), pictureOrder(options)];
  return saved(drive(place, { from, command: 'elementScreenshot', args, options }), options);
}

/** A picture of a page. */
export function pageScreenshot(
  place: LocatorContext,
  from: Method,
  options: PageScreenshotOptions = {},
): Promise<Buffer> {
  const args = (): unknown[] => [
    formatOf(options),
    options.fullPage ? 'document' : undefined,
    { ...pictureOrder(options), clip: check.optional(options.clip, clipOf) },
  ];
  return saved(
    drive(place, { owner: 'page', from, command: 'screenshot', args, options }, place.target),
    options,
  );
}
