import type { NativeImage, WebContents } from 'electron';
import { FILM, type FrameListener } from '../../driver/pages/page-host';
import { wrap } from './wrap';

function encode(image: NativeImage): string {
  const { width, height } = image.getSize();
  const longest = width > height ? 'width' : 'height';
  const fits = Math.max(width, height) <= FILM.side;
  const small = fits ? image : image.resize({ [longest]: FILM.side, quality: 'good' });
  return small.toJPEG(FILM.quality).toString('base64');
}

/**
 * A hidden window draws only while something watches it, and here that is a frame subscription. Electron 25 crashes
 * if it exits during `capturePage`, and at times during a screencast. A page has just one subscription, so the
 * app's own takes the place of this one.
 */
export class Painter {
  #wanted = false;
  #listener: FrameListener | undefined;
  #appSubscribed = false;
  readonly #begin: () => void;
  readonly #end: () => void;

  constructor(private readonly contents: WebContents) {
    const begin = contents.beginFrameSubscription.bind(contents);
    // Without a listener, only the changed part of a frame is copied.
    this.#begin = () => begin(!this.#listener, (image) => this.#listener?.(() => encode(image)));
    this.#end = contents.endFrameSubscription.bind(contents);
    wrap(contents, 'beginFrameSubscription', (original, args) => {
      original(...args);
      this.#appSubscribed = true;
    });
    wrap(contents, 'endFrameSubscription', (original) => {
      original();
      this.#appSubscribed = false;
      this.#update();
    });
  }

  /** Keeps the page drawing until the returned function is called. */
  start(): () => void {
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
    if (this.#appSubscribed || this.contents.isDestroyed()) return;
    if (this.#wanted || this.#listener) this.#begin();
    else this.#end();
  }

  /** Setting this, even to the value that it has, makes a hidden page draw until its next capture is over. */
  wake(): void {
    const { contents } = this;
    if (!contents.isDestroyed()) contents.setBackgroundThrottling(contents.getBackgroundThrottling());
  }
}
