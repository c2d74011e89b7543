import { TurnoverMap } from '../../protocol/collections/turnover-map';
import { idleTimer, nodeClock } from './node-realm';

/**
 * Many deadlines on one timer. Nearly all are called off long before they are due, and in Electron's
 * main process each new timer wakes another thread, which a quick call would wait for.
 */
export class Deadlines {
  readonly #waiting = new TurnoverMap<{ due: number }, () => void>();
  #wakesAt = Infinity;
  #stopTimer: (() => void) | undefined;

  /** Runs `task` after `ms`, unless the returned function is called first. */
  after(ms: number, task: () => void): () => void {
    const entry = { due: nodeClock.now() + ms };
    this.#waiting.set(entry, task);
    this.#wakeBy(entry.due);
    return () => void this.#waiting.take(entry);
  }

  #wakeBy(due: number): void {
    if (due >= this.#wakesAt) return;
    this.#stopTimer?.();
    this.#wakesAt = due;
    this.#stopTimer = idleTimer(due - nodeClock.now(), () => {
      this.#wakesAt = Infinity;
      for (const [entry] of this.#waiting.entries()) {
        if (entry.due > nodeClock.now()) this.#wakeBy(entry.due);
        else this.#waiting.take(entry)?.();
      }
    });
  }
}
