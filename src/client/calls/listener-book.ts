/** The test's event listeners on one app and its pages, and the first error that one of them threw. */
export class ListenerBook {
  /** The way to remove each listener. */
  readonly removers = new Set<() => void>();
  #failure: Error | undefined;

  /** Removes every listener. */
  removeAll(): void {
    for (const remove of [...this.removers]) remove();
  }

  /** The first error that a listener threw or rejected with, if it has not been reported yet. */
  takeFailure(): Error | undefined {
    const failure = this.#failure;
    this.#failure = undefined;
    return failure;
  }
}
