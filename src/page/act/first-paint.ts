import type { Job } from '../../chain/run/job';
import { NotReady, waitUntil } from '../../chain/run/wait-until';
import { pageClock } from '../waiting/clock';

/** Chromium holds a blank page back for 500 ms, and lets go at the next frame. */
const HOLD = 600;
/** How long to wait for frames in a page that draws none. */
const PATIENCE = 1500;

const nextFrame = requestAnimationFrame.bind(window);
const entries = performance.getEntriesByType.bind(performance);
const age = performance.now.bind(performance);

/** Waits until the page takes input. Older Chromium drops presses and keys until a web page has first been drawn. */
export function firstPaint(job: Job): void | Promise<void> {
  const drawn = (): boolean => entries('paint').some(({ name }) => name === 'first-contentful-paint');
  if (!location.protocol.startsWith('http') || drawn()) return undefined;
  const [navigation] = entries('navigation') as PerformanceNavigationTiming[];
  const released = (navigation?.domInteractive || age()) + HOLD;
  const limit = pageClock.now() + PATIENCE;
  let frames = 0;
  const count = (): void => {
    if (age() > released) frames++;
    if (frames < 2 && !job.over) nextFrame(count);
  };
  nextFrame(count);
  return waitUntil(job, () => {
    if (frames >= 2 || drawn() || pageClock.now() > limit) return;
    throw new NotReady('timeout', () => ({
      message: 'the page has not been drawn yet, so it takes no input',
    }));
  });
}

/** Waits until this document has drawn what it now holds. A frame that was out of view has drawn nothing. */
export function nextPaint(job: Job): void | Promise<void> {
  const limit = pageClock.now() + PATIENCE;
  let drawn = false;
  nextFrame(() => nextFrame(() => (drawn = true)));
  return waitUntil(job, () => {
    if (drawn || pageClock.now() > limit) return;
    throw new NotReady('timeout', () => ({ message: 'its frame has not been drawn yet' }));
  });
}
