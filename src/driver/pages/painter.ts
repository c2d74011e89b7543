import type { FrameListener } from './page-host';

/** A hidden page draws only while something watches it. A film and the actions that need frames share one watcher. */
export abstract class Painter {
  protected listener: FrameListener | undefined;
  #wanted = false;

  /** Keeps the page drawing until the returned function is called. */
  keepPainting(): () => void {
    const want = (wanted: boolean): void => {
      this.#wanted = wanted;
      if (!this.listener) this.update();
    };
    want(true);
    return () => want(false);
  }

  /** Tells `listener` of each frame until the returned function is called. */
  film(listener: FrameListener): () => void {
    const listen = (next?: FrameListener): void => {
      this.listener = next;
      this.update();
    };
    listen(listener);
    return () => listen();
  }

  protected get watching(): boolean {
    return this.#wanted || this.listener !== undefined;
  }

  /** Starts the watcher afresh if it is `watching`, and otherwise ends it. */
  protected abstract update(): void;
}
