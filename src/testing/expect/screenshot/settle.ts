import { now, pause } from '../../../client/real-time';
import { PenningError } from '../../../protocol/errors';
import { compare, Picture, type Difference } from './compare';
import type { Tolerance } from './options';

/** Milliseconds between screenshots. */
const PAUSE = 100;

/** The last screenshot. If time ran out while the page was changing, also the one before and how they differ. */
export interface Settled {
  actual: Picture;
  unsettled?: { previous: Picture; change: Difference };
}

/**
 * Takes screenshots until two in a row are alike. A page that does not look as `wanted` may not be done yet,
 * so it gets a pause before its next one.
 */
export async function settle(
  shoot: (timeout: number) => Promise<Buffer>,
  wanted: (picture: Picture) => boolean,
  tolerance: Tolerance,
  timeout: number,
): Promise<Settled> {
  const deadline = now() + timeout;
  const left = (): number => Math.max(1, Math.ceil(deadline - now()));
  let last: Settled = { actual: new Picture(await shoot(timeout)) };
  do {
    const previous = last.actual;
    if (last.unsettled || !wanted(previous)) await pause(Math.min(PAUSE, left() / 2));
    let actual: Picture;
    try {
      actual = new Picture(await shoot(left()));
    } catch (error) {
      // The end of the time cut this one short, and the earlier ones say more.
      const late = error instanceof PenningError && (error.code === 'timeout' || now() >= deadline);
      if (late && last.unsettled) break;
      throw error;
    }
    const change = compare(previous, actual, tolerance);
    if (!change) return { actual };
    last = { actual, unsettled: { previous, change } };
  } while (now() < deadline);
  return last;
}
