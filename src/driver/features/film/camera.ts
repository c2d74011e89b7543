import { performance } from 'node:perf_hooks';
import type { FilmEvent } from '../../../protocol/shapes/events';
import type { PageHost } from '../../pages/page-host';
import { idleTimer, nodeClock } from '../../runtime/node-realm';

/** The least time between two pictures of a page. */
const INTERVAL = 200;
/** How long `flush` waits for a page that draws nothing. */
const FLUSH_WAIT = 400;
/** Added to `nodeClock`, gives the time since 1970, whatever an app's fake clock says. */
const EPOCH = performance.timeOrigin + performance.now() - nodeClock.now();

/**
 * Films one page. Chromium copies every frame that is watched, so the camera stops watching for an interval after
 * each picture. When it watches again, its first frame is the page as it is by then.
 */
export class Camera {
  #sent = '';
  #stopFrames: (() => void) | undefined;
  /** Set during the interval after a picture. */
  #cancelRest: (() => void) | undefined;
  readonly #flushes = new Set<() => void>();

  constructor(
    private readonly host: PageHost,
    private readonly send: (frame: FilmEvent) => void,
  ) {
    this.#watch();
  }

  /** Sends a picture of the page now, if it may have changed since the last. */
  async flush(): Promise<void> {
    if (!this.#cancelRest) return;
    await new Promise<void>((resolve) => {
      this.#flushes.add(resolve);
      idleTimer(FLUSH_WAIT, resolve);
      this.#watch();
    });
  }

  stop(): void {
    this.#cancelRest?.();
    this.#stopFrames?.();
    this.#cancelRest = this.#stopFrames = undefined;
  }

  #watch(): void {
    this.stop();
    let first = true;
    this.#stopFrames = this.host.film((encode) => {
      if (this.#cancelRest) return;
      // A page that has not changed stays watched, which costs nothing until it draws.
      if (this.#take(encode) || !first) this.#rest();
      first = false;
    });
  }

  /** Gives whether the picture was new. */
  #take(encode: () => string): boolean {
    const time = Math.round(EPOCH + nodeClock.now());
    const jpeg = encode();
    const isNew = jpeg !== '' && jpeg !== this.#sent;
    if (isNew) this.send({ page: this.host.id, time, jpeg: (this.#sent = jpeg) });
    for (const resolve of this.#flushes) resolve();
    this.#flushes.clear();
    return isNew;
  }

  #rest(): void {
    // Electron frees a subscription as it ends, so it must not end inside its own callback.
    this.#cancelRest = idleTimer(0, () => {
      this.stop();
      this.#cancelRest = idleTimer(INTERVAL, () => this.#watch());
    });
  }
}
