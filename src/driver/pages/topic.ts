import { RingBuffer } from '../../protocol/collections/ring-buffer';

/** One kind of event in the event stream: its listeners, and a bounded history of the newest events. */
export class Topic<T> {
  readonly listeners = new Set<(event: T) => void>();
  /** Each runs when a client has subscribed or unsubscribed. */
  readonly watchers = new Set<() => void>();
  /** For each subscription, whether it covers a page. */
  readonly #coverage = new Set<(page: string) => boolean>();
  readonly #history: RingBuffer<() => T>;

  /** The history holds at most `maxCount` events, whose sizes add up to at most `maxSize`. */
  constructor(maxCount = 1, maxSize = 0) {
    this.#history = new RingBuffer(maxCount, maxSize);
  }

  /** `recall` gives the event as the history shows it, for an event that must not be held as it is. */
  publish(event: T, size: number, recall?: () => T): void {
    this.#history.add(recall ?? (() => event), size);
    this.emit(event);
  }

  /** Tells the listeners, and keeps no history. */
  emit(event: T): void {
    for (const listener of this.listeners) listener(event);
  }

  /** Adds a client's listener, and gives the way to remove it. */
  subscribe(listener: (event: T) => void, covers: (page: string) => boolean): () => void {
    const changed = (): void => this.watchers.forEach((watcher) => watcher());
    this.listeners.add(listener);
    this.#coverage.add(covers);
    changed();
    return () => (this.listeners.delete(listener), this.#coverage.delete(covers), changed());
  }

  /** Whether a client listens to the events of the page with this id. */
  wanted(page: string): boolean {
    return [...this.#coverage].some((covers) => covers(page));
  }

  /** Oldest first. */
  history(): T[] {
    return this.#history.list().map((recall) => recall());
  }

  clear(): void {
    this.#history.clear();
  }
}
