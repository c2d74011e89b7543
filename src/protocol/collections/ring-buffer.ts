/** The newest entries of a record, within a count and a total size. */
export class RingBuffer<T> {
  /** Not a Map: one that keeps rehashing holds dropped entries until a full garbage collection. */
  #slots: ([entry: T, size: number] | undefined)[] = [];
  #oldest = 0;
  #next = 0;
  #size = 0;

  constructor(
    private readonly maxCount: number,
    private readonly maxSize = Infinity,
  ) {}

  add(entry: T, size = 0): void {
    if (this.#next - this.#oldest === this.maxCount) this.#dropOldest();
    this.#slots[this.#next++ % this.maxCount] = [entry, size];
    this.#size += size;
    while (this.#size > this.maxSize && this.#next - this.#oldest > 1) this.#dropOldest();
  }

  /** Oldest first. */
  list(): T[] {
    const length = this.#next - this.#oldest;
    return Array.from(
      { length },
      (_, index) => this.#slots[(this.#oldest + index) % this.maxCount]?.[0] as T,
    );
  }

  clear(): void {
    this.#slots = [];
    this.#oldest = this.#next = this.#size = 0;
  }

  #dropOldest(): void {
    const slot = this.#oldest++ % this.maxCount;
    this.#size -= this.#slots[slot]?.[1] ?? 0;
    this.#slots[slot] = undefined;
  }
}
