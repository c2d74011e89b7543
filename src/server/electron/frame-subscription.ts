import type { NativeImage, WebContents } from 'electron';
import { FILM } from '../../driver/pages/page-host';
import { Painter } from '../../driver/pages/painter';
import { wrap } from './wrap';

function encode(image: NativeImage): string {
  const { width, height } = image.getSize();
  const longest = width > height ? 'width' : 'height';
  const fits = Math.max(width, height) <= FILM.side;
  const small = fits ? image : image.resize({ [longest]: FILM.side, quality: 'good' });
  return small.toJPEG(FILM.quality).toString('base64');
}

/**
 * Watches a page in main. Electron 25 crashes if it exits during `capturePage`, and at times during a screencast.
 * A page has just one subscription, so the app's own takes the place of this one.
 */
export class FrameSubscription extends Painter {
  #appSubscribed = false;
  readonly #begin: () => void;
  readonly #end: () => void;

  constructor(private readonly contents: WebContents) {
    super();
    const begin = contents.beginFrameSubscription.bind(contents);
    // Without a listener, only the changed part of a frame is copied.
    this.#begin = () => begin(!this.listener, (image) => this.listener?.(() => encode(image)));
    this.#end = contents.endFrameSubscription.bind(contents);
    wrap(contents, 'beginFrameSubscription', (original, args) => {
      original(...args);
      this.#appSubscribed = true;
    });
    wrap(contents, 'endFrameSubscription', (original) => {
      original();
      this.#appSubscribed = false;
      this.update();
    });
  }

  protected update(): void {
    if (this.#appSubscribed || this.contents.isDestroyed()) return;
    if (this.watching) this.#begin();
    else this.#end();
  }

  /** Setting this, even to the value that it has, makes a hidden page draw until its next capture is over. */
  wake(): void {
    const { contents } = this;
    if (!contents.isDestroyed()) contents.setBackgroundThrottling(contents.getBackgroundThrottling());
  }
}
