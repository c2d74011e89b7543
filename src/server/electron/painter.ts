import type { WebContents } from 'electron';
import { wrap } from './wrap';

/**
 * A hidden window draws only while something watches it, and here that is a frame subscription. Electron 25 crashes
 * if it exits during `capturePage`, and at times during a screencast. A page has just one subscription, so the
 * app's own takes the place of this one.
 */
export class Painter {
  #wanted = false;
  #appSubscribed = false;
  readonly #begin: () => void;
  readonly #end: () => void;

  constructor(private readonly contents: WebContents) {
    const begin = contents.beginFrameSubscription.bind(contents);
    this.#begin = () => begin(true, () => undefined);
    this.#end = contents.endFrameSubscription.bind(contents);
    wrap(contents, 'beginFrameSubscription', (original, args) => {
      original(...args);
      this.#appSubscribed = true;
    });
    wrap(contents, 'endFrameSubscription', (original) => {
      original();
      this.#appSubscribed = false;
      if (this.#wanted) this.#begin();
    });
  }

  /** Keeps the page drawing until the returned function is called. */
  start(): () => void {
    const free = (): boolean => !this.#appSubscribed && !this.contents.isDestroyed();
    this.#wanted = true;
    if (free()) this.#begin();
    return () => {
      this.#wanted = false;
      if (free()) this.#end();
    };
  }

  /** Setting this, even to the value that it has, makes a hidden page draw until its next capture is over. */
  wake(): void {
    const { contents } = this;
    if (!contents.isDestroyed()) contents.setBackgroundThrottling(contents.getBackgroundThrottling());
  }
}
