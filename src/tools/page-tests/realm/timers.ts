import type { Owner } from './events';

/** Tests may replace the globals with fakes. */
const real = { setTimeout, clearTimeout, now: performance.now.bind(performance) };
const TICK = 20;

/** Milliseconds on the real clock. */
export const { now } = real;

/** Calls back after a real delay. Gives the function that cancels it. */
export function after(delay: number, callback: () => void): () => void {
  const { setTimeout: set, clearTimeout: clear } = real;
  const timer = set(callback, delay);
  return () => clear(timer);
}

/** The same, but time in which nothing can run, as at a breakpoint, does not count. */
export function afterRunning(delay: number, callback: () => void): () => void {
  let cancel: () => void;
  const tick = (left: number): void => {
    cancel = after(Math.min(left, TICK), () => (left > TICK ? tick(left - TICK) : callback()));
  };
  tick(delay);
  return () => cancel();
}

/** Waits for a real delay. */
export function pause(delay = 0): Promise<void> {
  return new Promise((resolve) => after(delay, resolve));
}

type Scheduler = (...args: unknown[]) => unknown;
/** When each timer that has not fired yet is due. */
type Pending = Map<unknown, number>;

/** Puts `apply` in the place of a global function, if this realm has it. */
function intercept(name: string, apply: (original: Scheduler, args: unknown[]) => unknown): void {
  const globals = globalThis as unknown as Record<string, Scheduler | undefined>;
  const original = globals[name];
  if (original) globals[name] = new Proxy(original, { apply: (_, _this, args) => apply(original, args) });
}

/** Follows timeouts, intervals and frames, so that an assertion in one fails the test that set it, however late. */
export class Timers {
  /** The owner of the timer whose callback is running, or has just thrown. */
  firing: Owner | undefined;
  readonly #timers: Pending = new Map();
  /** Frames are numbered apart from timers. */
  readonly #frames: Pending = new Map();

  /** Takes over the global functions. `current` says whose code is running. */
  constructor(private readonly current: () => Owner | undefined) {
    this.#follow('setTimeout', 'clearTimeout', this.#timers);
    this.#follow('setInterval', 'clearInterval', this.#timers);
    this.#follow('requestAnimationFrame', 'cancelAnimationFrame', this.#frames);
  }

  /** Waits until all that is due within `limit` milliseconds has fired: an interval, once. */
  async drain(limit: number): Promise<void> {
    const end = now() + limit;
    // A timer that Node would not wait for is no part of a test.
    const awaited = ([timer, due]: [unknown, number]): boolean =>
      due <= end && (timer as NodeJS.Timeout).hasRef?.() !== false;
    do await pause(TICK);
    while (now() <= end && [...this.#timers, ...this.#frames].some(awaited));
  }

  #follow(setter: string, clearer: string, pending: Pending): void {
    intercept(setter, (set, [callback, ...rest]) => {
      if (typeof callback !== 'function') return set(callback, ...rest);
      const owner = this.firing ?? this.current();
      const fire = (self: unknown, args: unknown[]): void => {
        pending.delete(timer);
        this.firing = owner;
        Reflect.apply(callback, self, args);
        this.firing = undefined;
      };
      const timer = set(
        function (this: unknown, ...args: unknown[]) {
          fire(this, args);
        },
        ...rest,
      );
      pending.set(timer, now() + (Number(rest[0]) || 0));
      return timer;
    });
    intercept(clearer, (clear, [timer]) => {
      pending.delete(timer);
      return clear(timer);
    });
  }
}
