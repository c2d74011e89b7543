import type { Clock } from '../../chain/run/realm';

/** How often to look again for changes that mutate nothing, such as a variable or a style sheet. */
const TICK = 10;
/** Makes a MutationObserver see every change in a tree. */
const EVERYTHING = { subtree: true, childList: true, attributes: true, characterData: true };

/** Wakes those who wait on the page: after the next DOM change, or the next tick. It observes only meanwhile. */
export class Changes {
  readonly #observer = new MutationObserver(() => this.#wakeIn(0));
  #waiting: (() => void)[] = [];
  #stopTimer: (() => void) | undefined;

  constructor(private readonly clock: Clock) {}

  /** Calls `wake` once. */
  once(wake: () => void): void {
    if (this.#waiting.push(wake) > 1) return;
    this.#wakeIn(TICK);
    this.#observer.observe(document, EVERYTHING);
  }

  /** Always in a new task: a waiter that changes the DOM itself would otherwise starve the page. */
  #wakeIn(ms: number): void {
    this.#observer.disconnect();
    this.#stopTimer?.();
    this.#stopTimer = this.clock.after(ms, () => {
      this.#stopTimer = undefined;
      this.#observer.disconnect();
      for (const wake of this.#waiting.splice(0)) wake();
    });
  }
}
