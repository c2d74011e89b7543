import { promises as files } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { ArgumentsOf } from '../../protocol/commands/command';
import { screenshotCommands } from '../../protocol/commands/driver';
import type { Box } from '../../protocol/shapes/actions';
import type { CaptureOptions, ImageFormat, ScreenshotRequest } from '../../protocol/shapes/screenshot';
import * as check from '../calls/checks';
import { send, type CallOptions, type Method } from '../calls/send';
import { warnOfUnknownOptions } from '../calls/unknown-options';
import { contextOf, elementOf, type AnyLocator, type LocatorContext } from './locator/context';

/** How a screenshot looks, and where it is saved. */
export interface ScreenshotOptions extends CallOptions, CaptureOptions {
  /** A file to write it to as well. Missing folders are made. */
  path?: string;
  /** Default: as `path` ends, else `png`. */
  type?: ImageFormat;
  /** Elements to cover with boxes of `maskColor`. Every match counts, and none is waited for. */
  mask?: AnyLocator[];
}

/** What a page's screenshot shows. */
export interface PageScreenshotOptions extends ScreenshotOptions {
  /** The whole document, not only the viewport. */
  fullPage?: boolean;
  /** The part to keep, in CSS pixels of the viewport, or of the document with `fullPage`. */
  clip?: Box;
}

const OPTIONS = 'path type quality omitBackground scale mask maskColor animations caret style'.split(' ');
const BY_ENDING: Record<string, ImageFormat> = { '.jpg': 'jpeg', '.jpeg': 'jpeg', '.webp': 'webp' };

function formatOf({ path = '', type }: ScreenshotOptions): ImageFormat {
  const implied = BY_ENDING[extname(check.text('path', path)).toLowerCase()] ?? 'png';
  return check.oneOf('type', type ?? implied, ['png', 'jpeg', 'webp']);
}

function qualityOf(options: ScreenshotOptions): number | undefined {
  const { quality } = options;
  if (formatOf(options) === 'png') {
    const others = OPTIONS.filter((name) => name !== 'quality');
    return void warnOfUnknownOptions('a PNG screenshot', { quality }, others);
  }
  if (quality === undefined || (Number.isInteger(quality) && quality >= 0 && quality <= 100)) return quality;
  throw check.wrong('quality', 'a whole number from 0 to 100', quality);
}

/** The options, checked, as the driver takes them. */
function requestOf(options: ScreenshotOptions): ScreenshotRequest {
  const { omitBackground, scale, mask = [], maskColor, animations, caret, style } = options;
  if (!Array.isArray(mask)) throw check.wrong('mask', 'an array of locators', mask);
  return {
    quality: qualityOf(options),
    omitBackground,
    scale: check.optional(scale, () => check.oneOf('scale', scale, ['css', 'device'])),
    mask: mask.map((locator) => elementOf(contextOf('a mask', locator))),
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

/** Writes a screenshot where the options say, and gives it. */
async function saved(screenshot: Promise<Uint8Array>, { path }: ScreenshotOptions): Promise<Buffer> {
  const bytes = (await screenshot) as Buffer;
  if (path === undefined) return bytes;
  await files.mkdir(dirname(path), { recursive: true });
  await files.writeFile(path, bytes);
  return bytes;
}

/** A screenshot of an element. */
export function elementScreenshot(
  context: LocatorContext,
  from: Method,
  options: ScreenshotOptions = {},
): Promise<Buffer> {
  const args = (): ArgumentsOf<typeof screenshotCommands.elementScreenshot> => [
    elementOf(context),
    formatOf(options),
    requestOf(options),
  ];
  return saved(
    send(context, screenshotCommands.elementScreenshot, { from, args, options, optionNames: OPTIONS }),
    options,
  );
}

/** A screenshot of a page. */
export function pageScreenshot(
  context: LocatorContext,
  from: Method,
  options: PageScreenshotOptions = {},
): Promise<Buffer> {
  const args = (): ArgumentsOf<typeof screenshotCommands.screenshot> => [
    context.target,
    formatOf(options),
    options.fullPage ? 'document' : undefined,
    { ...requestOf(options), clip: check.optional(options.clip, clipOf) },
  ];
  const optionNames = [...OPTIONS, 'fullPage', 'clip'];
  return saved(send(context, screenshotCommands.screenshot, { from, args, options, optionNames }), options);
}
