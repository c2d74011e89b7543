import type { PenningError } from '../../index';
import type { ActionFunction } from './actions/custom';

/** The names that `action` refuses. */
export type ProtectedName = 'then' | 'catch' | 'end' | 'action';

/** An action fails with a `PenningError`. What a callback of `then` throws arrives as it is. */
type Failure = Error & Partial<Pick<PenningError, 'code'>>;

/** A flow's own actions, as functions from their parameters to their results. */
type Own<A> = {
  [K in keyof A]: A[K] extends (...params: infer P) => infer R ? (...params: P) => Flow<A, R> : never;
};

/** The actions that every flow has. A selector means its first match, which each action waits for. */
interface BuiltIn<A> {
  /** Loads an address, or a file. */
  goto(url: string): Flow<A>;
  /** Waits until an element is in the document, or for a number of milliseconds. */
  wait(target: string | number): Flow<A>;
  /** Types a text into an element, key by key. */
  type(selector: string, text: string): Flow<A>;
  /** Clicks an element, and waits for the page that this loads. */
  click(selector: string): Flow<A>;
  /** Clicks every visible match, in order. */
  clickAll(selector: string): Flow<A>;
  /** Chooses an option by its value, its label or its index. */
  select(selector: string, option: string | number): Flow<A>;
  /** Submits a form, or the form of a field, as its button would. */
  submit(selector: string): Flow<A>;
  /** Gives files, relative to `assetsPath`, to a file input. */
  upload(selector: string, ...files: string[]): Flow<A>;
  /** Answers the next HTTP authentication prompt, or the one that the present page was refused by. */
  authentication(login: string, password: string): Flow<A>;
}

interface Protected<A, R> extends AsyncDisposable {
  /** Ends Electron, after the actions before it. */
  end(): Flow<A, R>;
  /** Adds an action to this flow alone. Annotate `params` to type its arguments. */
  action<N extends string, P extends unknown[] = unknown[], T = void>(
    name: N extends ProtectedName ? never : N,
    fn: ActionFunction<P, T>,
  ): Flow<A & Record<N, (...params: P) => Awaited<T>>, R>;
  /** Calls back once no action is left, with the last one's result. It also makes a flow awaitable. */
  then<T = R, E = never>(
    onDone?: ((result: R) => T | PromiseLike<T>) | null,
    onFailure?: ((error: Failure) => E | PromiseLike<E>) | null,
  ): Flow<A, T | E>;
  /** Calls back once if the flow fails, also in an action that comes later. */
  catch<E>(onFailure: (message: string, error: Failure) => E | PromiseLike<E>): Flow<A, R | E>;
}

/** A queue of actions. `A` holds its own actions, and `R` is what awaiting it gives. */
export type Flow<A = Record<never, never>, R = void> = Protected<A, R> & Omit<BuiltIn<A>, keyof A> & Own<A>;
