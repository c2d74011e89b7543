import { filmCommands } from '../../protocol/commands/driver';
import type { FilmEvent } from '../../protocol/shapes/events';
import { Subscription } from '../api/events/subscription';
import type { Bridge } from '../calls/bridge';
import { send } from '../calls/send';
import type { FilmFrame } from './format';

const LABEL = 'app.trace';
/** How long an app that may be hung gets to send its last frames. */
const LAST_FRAMES_WAIT = 500;

/** Collects small pictures of every page as it changes, also after a restart. A way in that cannot film gives none. */
export class Film {
  /** Oldest first. */
  readonly frames: FilmFrame[] = [];
  readonly #subscription: Subscription;

  constructor(private readonly bridge: Bridge) {
    this.#subscription = new Subscription(bridge, LABEL, 'page.film', undefined, {
      event: (event) => this.#add(event as FilmEvent),
      failed: () => undefined,
    });
  }

  /** Filming has begun when this resolves. Never rejects. */
  start(): Promise<void> {
    this.#subscription.start();
    return this.flush();
  }

  /** Fetches a picture of each page that may have changed. Never rejects. */
  flush(): Promise<void> {
    const caller = { bridge: this.bridge.aside(LAST_FRAMES_WAIT), label: LABEL };
    return send(caller, filmCommands.flushFilm, { from: this.flush, args: () => [] }).catch(() => undefined);
  }

  /** Ends the film. If it is `wanted`, a last picture of each page comes first. Never rejects. */
  async stop(wanted: boolean): Promise<void> {
    if (wanted) await this.flush();
    this.#subscription.stop();
  }

  /** Keeps the frames in order of time, also across a restart. */
  #add({ page, time, jpeg }: FilmEvent): void {
    const place = this.frames.findLastIndex((frame) => frame.time <= time) + 1;
    this.frames.splice(place, 0, { page, time, image: `data:image/jpeg;base64,${jpeg}` });
  }
}
