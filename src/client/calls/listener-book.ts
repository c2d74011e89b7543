import { setImmediate } from '../real-time';
import { failAtEndOfRun } from './run-end';

/** The books that hold a failure. One that nothing takes fails the whole run. */
const failed = new Set<ListenerBook>();
const takeAny = (): Error | undefined => [...failed][0]?.takeFailure();

/** The test's event listeners on one app and its pages, and the first error that one of them threw. */
export class ListenerBook {
  /** The way to remove each listener. */
  readonly removers = new Set<() => void>();
  /** The way to dismiss each dialog that a listener was given and has not answered. */
  readonly openDialogs = new Set<() => void>();
  readonly #justOpened = new Set<string | undefined>();
  #failure: Error | undefined;

  /** Notes that the test is being told of a new page, or with no id of a new app, in this turn of the event loop. */
  opened(page?: string): void {
    this.#justOpened.add(page);
    setImmediate(() => this.#justOpened.delete(page));
  }

  /** Whether a listener that is added now also gets the events that it could not have been in time for. */
  catchesUp(page: string | undefined): boolean {
    return this.#justOpened.has(page);
  }

  /** Removes every listener, and dismisses the dialogs that they left open. */
  removeAll(): void {
    for (const remove of [...this.removers]) remove();
    this.dismissDialogs();
  }

  /** An open dialog blocks its page, which could then neither load again nor close. */
  dismissDialogs(): void {
    for (const dismiss of [...this.openDialogs]) dismiss();
  }

  /** Notes what a listener threw, or why it cannot hear its events. */
  fail(thrown: unknown): void {
    const isError = typeof (thrown as Partial<Error> | undefined)?.stack === 'string';
    this.#failure ??= isError ? (thrown as Error) : new Error(`an event listener threw ${String(thrown)}`);
    failed.add(this);
    failAtEndOfRun(takeAny);
  }

  /** The first error that a listener threw or rejected with, if it has not been reported yet. */
  takeFailure(): Error | undefined {
    const failure = this.#failure;
    this.#failure = undefined;
    failed.delete(this);
    return failure;
  }
}
