import { clearTimeout, now, setTimeout } from '../../real-time';

/** The promise's value, or `undefined` after `ms`. Its timer keeps Node alive only until then. */
export function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), Math.max(0, ms));
    void promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The time by which start-up must be over. */
export class Deadline {
  readonly #end: number;

  constructor(readonly limit: number) {
    this.#end = now() + limit;
  }

  /** The milliseconds that are left. */
  get left(): number {
    return this.#end - now();
  }
}
