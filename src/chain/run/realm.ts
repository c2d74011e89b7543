/** Time that an app's fake timers cannot stop. */
export interface Clock {
  /** Milliseconds since some fixed moment. */
  now(): number;
  /** Runs `task` after about `ms`, unless the returned function is called first. */
  after(ms: number, task: () => void): () => void;
}

/** The place where chains run: a page, the main process or any Node process. */
export interface Realm {
  readonly clock: Clock;
  /** Milliseconds past its deadline that a call gets to explain its own timeout. */
  readonly slack?: number;
  /** Where chains start. */
  root(): unknown;
  /** The handlers of the commands that run here, by name. */
  readonly commands: object;
  /** Calls `wake` once, when it is worth looking again at something that is awaited. */
  onChange(wake: () => void): void;
}

/** The engine's own `Promise`, even where a page has replaced the global. */
export const NativePromise = (async (): Promise<void> => {})().constructor as PromiseConstructor;

/** Whether `await` would wait for a value. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  if ((typeof value !== 'object' || value === null) && typeof value !== 'function') return false;
  try {
    return typeof (value as { then?: unknown }).then === 'function';
  } catch {
    return false;
  }
}
