import { readFileSync } from 'node:fs';
import type { PageScreenshotOptions, ScreenshotOptions } from '../../../client/api/screenshots';
import * as check from '../../../client/calls/checks';
import { invalidArgument, messageOf } from '../../../protocol/errors';
import { flag, type MatcherOptions } from '../locator/wait';

/** How far a screenshot may be from its baseline. With both limits, each must hold; with neither, no pixel may differ. */
export interface Tolerance {
  /** How far apart two colours may be and count as the same, from 0 to 1. Default: 0.2. */
  threshold?: number;
  /** How many pixels may differ. */
  maxDiffPixels?: number;
  /** What share of the pixels may differ, from 0 to 1. */
  maxDiffPixelRatio?: number;
}

/** The options of a locator's `toHaveScreenshot`. */
export interface ScreenshotMatcherOptions
  extends
    MatcherOptions,
    Tolerance,
    Pick<ScreenshotOptions, 'mask' | 'maskColor' | 'caret' | 'omitBackground'> {
  /** `disabled` ends finite animations and transitions, and leaves endless ones out. Default: `disabled`. */
  animations?: 'disabled' | 'allow';
  /** One pixel for each `css` pixel, which is the default, or for each `device` pixel. */
  scale?: 'css' | 'device';
  /** Files of CSS that apply to the screenshot alone. */
  stylePath?: string | string[];
}

/** The options of a page's `toHaveScreenshot`. */
export type PageScreenshotMatcherOptions = ScreenshotMatcherOptions &
  Pick<PageScreenshotOptions, 'fullPage' | 'clip'>;

const SHARED =
  'threshold maxDiffPixels maxDiffPixelRatio mask maskColor animations caret omitBackground scale stylePath';

/** @internal The options of each subject, besides `timeout` and `signal`. */
export const OPTION_NAMES = { locator: SHARED.split(' '), page: [...SHARED.split(' '), 'fullPage', 'clip'] };

function share(name: string, value: unknown): number | undefined {
  if (value === undefined || (typeof value === 'number' && value >= 0 && value <= 1)) return value;
  throw check.wrong(name, 'a number from 0 to 1', value);
}

/** @internal The tolerance, checked. */
export function toleranceOf({ threshold, maxDiffPixels, maxDiffPixelRatio }: Tolerance): Tolerance {
  return {
    threshold: share('threshold', threshold) ?? 0.2,
    maxDiffPixels: check.optional(maxDiffPixels, (value) => check.number('maxDiffPixels', value, 0)),
    maxDiffPixelRatio: share('maxDiffPixelRatio', maxDiffPixelRatio),
  };
}

function readStyle(path: string): string {
  check.text('stylePath', path);
  try {
    // Unlike `toString`, the decoder drops a byte order mark, which would spoil the first rule.
    const css = new TextDecoder().decode(readFileSync(path));
    if (css.includes('\0')) throw new Error('it is not UTF-8');
    return css;
  } catch (error) {
    throw invalidArgument(`the stylePath ${path} cannot be read: ${messageOf(error)}`);
  }
}

/** @internal The options for `screenshot()`, which checks them. */
export function captureOf(options: PageScreenshotMatcherOptions): PageScreenshotOptions {
  const { animations = 'disabled', scale = 'css', stylePath = [], mask, maskColor, caret, clip } = options;
  return {
    animations,
    scale,
    mask,
    maskColor,
    caret,
    ...(clip !== undefined && { clip }),
    ...(flag('fullPage', options.fullPage) && { fullPage: true }),
    omitBackground: flag('omitBackground', options.omitBackground),
    style: [stylePath].flat().map(readStyle).join('\n'),
  };
}
