/** Checks of what a test passes to a page's emulation. */
import type { MediaOptions, ViewportSize } from '../../protocol/shapes/pages';
import * as check from '../calls/checks';

const MEDIA = {
  media: ['screen', 'print'],
  colorScheme: ['light', 'dark', 'no-preference'],
  reducedMotion: ['reduce', 'no-preference'],
  forcedColors: ['active', 'none'],
  contrast: ['more', 'no-preference'],
};
/** The longest side of a texture on most graphics cards. */
const MAX_SIDE = 16_384;

/** The options of `emulateMedia` that were given, checked. */
export function mediaOf(options: MediaOptions | undefined): MediaOptions {
  const given = Object.entries(check.options(options, Object.keys(MEDIA))).filter(
    ([, value]) => value !== undefined,
  );
  for (const [name, value] of given)
    if (value !== null) check.oneOf(name, value, MEDIA[name as keyof typeof MEDIA]);
  return Object.fromEntries(given);
}

/** A size in whole pixels, checked. */
export function viewportOf(size: unknown): ViewportSize {
  const side = (name: keyof ViewportSize): number => {
    const length = (Object(size) as ViewportSize)[name];
    if (Number.isInteger(length) && length >= 1 && length <= MAX_SIDE) return length;
    throw check.wrong(name, `a whole number from 1 to ${MAX_SIDE}`, length);
  };
  return { width: side('width'), height: side('height') };
}
