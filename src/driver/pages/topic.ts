import { RingBuffer } from '../../protocol/collections/ring-buffer';

/** One kind of event in the event stream: its listeners, and a bounded history of the newest events. */
export class Topic<T> {
  readonly listeners = new Set<(event: T) => void>();
  readonly #history: RingBuffer<() => T>;

  /** The history holds at most `maxCount` events, whose sizes add up to at most `maxSize`. */
  constructor(maxCount: number, maxSize: number) {
    this.#history = new RingBuffer(maxCount, maxSize);
  }

  /** `recall` gives the event as the history shows it, for an event that must not be held as it is. */
  publish(event: T, size: number, recall?: () => T): void {
    this.#history.add(recall ?? (() => event), size);
    for (const listener of this.listeners) listener(event);
  }

  /** Oldest first. */
  history(): T[] {
    return this.#history.list().map((recall) => recall());
  }

  clear(): void {
    this.#history.clear();
  }
}
