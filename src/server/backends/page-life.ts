/** Ties a server in a renderer to the life of its document. */
import { nodeClock } from '../../driver/runtime/node-realm';
import type { Service } from '../http/service';

/** How long to wait for images and other late resources, once the document is parsed. */
const LOAD_GRACE = 1000;
/** A navigation that has not replaced the page by now may never do so: a download, or a 204. */
const NAVIGATION_GRACE = 2000;

/** Calls `ready` once, in a task after the page's own `load` handlers. */
export function whenLoaded(ready: () => void): void {
  let stop: (() => void) | undefined;
  let done = false;
  const readyIn = (ms: number): void => {
    stop?.();
    if (done) return;
    stop = nodeClock.after(ms, () => {
      done = true;
      ready();
    });
  };
  const check = (): void => {
    if (document.readyState !== 'loading') readyIn(document.readyState === 'complete' ? 0 : LOAD_GRACE);
  };
  document.addEventListener('readystatechange', check);
  check();
}

/** Pauses the service while the page may be leaving, so that later calls reach the next document. */
export function followNavigation(service: Service, drop: () => void): void {
  let stop: (() => void) | undefined;
  const resumeIn = (ms: number): void => {
    stop?.();
    stop = nodeClock.after(ms, () => (service.paused = false));
  };
  window.addEventListener('beforeunload', (event) => {
    service.paused = true;
    stop?.();
    // By the next task, the page's own handlers have said whether they object.
    stop = nodeClock.after(0, () =>
      resumeIn(event.defaultPrevented || event.returnValue ? 0 : NAVIGATION_GRACE),
    );
  });
  window.addEventListener('pagehide', (event) => {
    if (!event.isTrusted) return;
    service.paused = true;
    drop();
  });
}
