import { performance } from 'node:perf_hooks';
import type { FilmEvent } from '../../../protocol/shapes/events';
import type { PageHost } from '../../pages/page-host';
import { idleTimer, nodeClock } from '../../runtime/node-realm';

/** The least time between two pictures of a page. */
const INTERVAL = 200;
/** Added to `nodeClock`, gives the time since 1970, whatever an app's fake clock says. */
const EPOCH = performance.timeOrigin + performance.now() - nodeClock.now();

/** Films one page. Of the frames of an interval it sends the last, unless that shows nothing new. */
export class Camera {
  #waiting: { time: number; encode: () => string } | undefined;
  #sent = '';
  #cancelRest: (() => void) | undefined;
  readonly #stopFrames: () => void;

  constructor(
    private readonly host: PageHost,
    private readonly send: (frame: FilmEvent) => void,
  ) {
    this.#stopFrames = host.film((encode) => {
      this.#waiting = { time: Math.round(EPOCH + nodeClock.now()), encode };
      if (!this.#cancelRest) this.flush();
    });
  }

  /** Sends the waiting frame now. */
  flush(): void {
    const waiting = this.#waiting;
    this.#cancelRest?.();
    this.#waiting = this.#cancelRest = undefined;
    if (!waiting) return;
    this.#cancelRest = idleTimer(INTERVAL, () => this.flush());
    const jpeg = waiting.encode();
    if (!jpeg || jpeg === this.#sent) return;
    this.#sent = jpeg;
    this.send({ page: this.host.id, time: waiting.time, jpeg });
  }

  /** Sends the waiting frame, and no more. */
  stop(): void {
    this.#stopFrames();
    this.flush();
    this.#cancelRest?.();
  }
}
