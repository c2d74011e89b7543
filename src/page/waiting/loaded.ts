import type { Clock } from '../../chain/run/realm';
import { NotReady } from '../../chain/run/wait-until';
import type { WaitUntil } from '../../protocol/shapes/pages';

/** How long to wait for images and other late resources, or for the rest of a response that comes in parts. */
const LOAD_GRACE = 1000;

const timing = (): Partial<PerformanceNavigationTiming> =>
  performance.getEntriesByType('navigation')[0] ?? {};

/** Calls `ready` once: after the page's own `load` handlers, or when the network has held them up for too long. */
export function whenLoaded(clock: Clock, ready: () => void): void {
  if (document.readyState === 'complete') return ready();
  let stop: (() => void) | undefined;
  const check = (): void => {
    stop?.();
    stop = clock.after(document.readyState === 'complete' ? 0 : LOAD_GRACE, () => {
      // A document that has arrived whole is parsed sooner or later, however slow its scripts are.
      if (document.readyState === 'loading' && (timing().responseEnd || !document.body)) return check();
      document.removeEventListener('readystatechange', check);
      ready();
    });
  };
  document.addEventListener('readystatechange', check);
  check();
}

/** Throws `Unready` until the document has reached a state. Only the driver can tell `networkidle` from `load`. */
export function reachLoadState(state: WaitUntil): void {
  if (state === 'commit' || document.readyState === 'complete') return;
  if (state === 'domcontentloaded' && timing().domContentLoadedEventEnd) return;
  throw new NotReady('timeout', () => ({
    message: `${location.href.slice(0, 200)} did not finish loading: it has had no ${state === 'domcontentloaded' ? 'DOMContentLoaded' : 'load'} event`,
  }));
}
