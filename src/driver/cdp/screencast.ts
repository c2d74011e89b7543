import { FILM, type FrameListener } from '../pages/page-host';
import type { CdpSession } from './session';

/** A screencast counts as a viewer, so even a tiny one keeps a hidden page drawing. */
const TINY = { format: 'jpeg', quality: 0, maxWidth: 16, maxHeight: 16 } as const;
const FILMED = { format: 'jpeg', quality: FILM.quality, maxWidth: FILM.side, maxHeight: FILM.side } as const;

/** A page's one screencast, which a film and the actions that need frames share. */
export class Screencast {
  #wanted = false;
  #listener: FrameListener | undefined;

  constructor(private readonly session: CdpSession) {
    session.on('Page.screencastFrame', ({ data, sessionId }) => {
      if (!this.#listener) return;
      session.tell('Page.screencastFrameAck', { sessionId });
      this.#listener(() => data);
    });
  }

  /** Keeps the page drawing until the returned function is called. */
  keepPainting(): () => void {
    const want = (wanted: boolean): void => {
      this.#wanted = wanted;
      if (!this.#listener) this.#update();
    };
    want(true);
    return () => want(false);
  }

  /** Tells `listener` of each frame until the returned function is called. */
  film(listener: FrameListener): () => void {
    const listen = (next?: FrameListener): void => {
      this.#listener = next;
      this.#update();
    };
    listen(listener);
    return () => listen();
  }

  #update(): void {
    this.session.tell('Page.stopScreencast');
    if (this.#wanted || this.#listener)
      this.session.tell('Page.startScreencast', this.#listener ? FILMED : TINY);
  }
}
