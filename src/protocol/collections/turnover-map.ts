/**
 * A map whose entries come and go quickly. V8 chains a Map's old tables to its new one, which keeps deleted entries
 * alive until a full garbage collection and makes every small one slow. This starts afresh whenever it is empty.
 */
export class TurnoverMap<K, V> {
  #map = new Map<K, V>();

  has(key: K): boolean {
    return this.#map.has(key);
  }

  set(key: K, value: V): void {
    this.#map.set(key, value);
  }

  /** Removes an entry, and gives its value. */
  take(key: K): V | undefined {
    const value = this.#map.get(key);
    if (this.#map.delete(key) && this.#map.size === 0) this.#map = new Map();
    return value;
  }

  /** Oldest first. Entries may be taken meanwhile. */
  entries(): IterableIterator<[K, V]> {
    return this.#map.entries();
  }

  values(): IterableIterator<V> {
    return this.#map.values();
  }
}
