import { clearTimeout, now, setTimeout } from '../../real-time';

/** The promise's value, or `undefined` after `ms`. Its timer keeps Node alive only until then. */
export async function within<T>(ms: number, promise: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.max(0, ms));
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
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
