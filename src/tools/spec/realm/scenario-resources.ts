import type { App } from '../../../index';
import type { InnerSteps } from '../registry';

/** By its shape, since the app may come from another copy of the package. A chain is a function, and is not read. */
function isApp(subject: unknown): subject is App {
  return (
    typeof subject === 'object' &&
    subject !== null &&
    ['findPage', 'dialogs', 'close'].every((name) => name in subject)
  );
}

/** What one scenario must not leave behind: an open app, a step that still runs, or one that never did. */
export class ScenarioResources implements InnerSteps {
  /** The apps that its givens gave. */
  readonly apps: App[] = [];
  readonly #uncalled = new Map<object, Error>();
  readonly #running = new Set<Promise<unknown>>();
  #released = false;

  made(step: object, mistake: Error): void {
    this.#uncalled.set(step, mistake);
  }

  /** The promise that it gives has no handler, so a failure that nobody awaits is an unhandled rejection. */
  async called(step: object, outcome: Promise<unknown>, given: boolean): Promise<unknown> {
    this.#uncalled.delete(step);
    this.#running.add(outcome);
    try {
      const subject = await outcome;
      if (given) this.adopt(subject);
      return subject;
    } finally {
      this.#running.delete(outcome);
    }
  }

  /** Takes a given's result. An app that comes after the scenario has timed out is closed at once. */
  adopt(subject: unknown): void {
    if (!isApp(subject)) return;
    if (this.#released) void subject.close().catch(() => undefined);
    else this.apps.push(subject);
  }

  /** Waits for the steps that were called without `await`. */
  async stepsEnded(): Promise<void> {
    while (this.#running.size > 0) await Promise.allSettled(this.#running);
  }

  /** Throws for a step that was made and never called, which would check nothing. */
  demandAllCalled(): void {
    const [mistake] = this.#uncalled.values();
    if (mistake) throw mistake;
  }

  /** Gives the apps, for the caller to close. */
  release(): App[] {
    this.#released = true;
    return this.apps;
  }
}
