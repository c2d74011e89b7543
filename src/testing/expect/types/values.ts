type Class = abstract new (...args: never) => unknown;

/** Jest's matchers that a copy of a value can meet. Each gives `Result`, and takes `Options` last. */
export interface ValueMatchers<Result, Options extends unknown[] = []> {
  /** The same primitive, by `Object.is`. */
  toBe(expected: unknown, ...options: Options): Result;
  /** The same content. Properties that are `undefined` do not count. */
  toEqual(expected: unknown, ...options: Options): Result;
  /** The same content and classes. Properties that are `undefined` count. */
  toStrictEqual(expected: unknown, ...options: Options): Result;
  /** Has at least these properties. */
  toMatchObject(expected: object, ...options: Options): Result;
  /** Has this item, or this substring. */
  toContain(item: unknown, ...options: Options): Result;
  /** Has an item with this content. */
  toContainEqual(item: unknown, ...options: Options): Result;
  toHaveLength(length: number, ...options: Options): Result;
  /** Has a property at a path such as `'a.b'`, with `value` if that is given. */
  toHaveProperty(path: string | readonly (string | number)[], value?: unknown, ...options: Options): Result;
  toMatch(pattern: string | RegExp, ...options: Options): Result;
  toBeTruthy(...options: Options): Result;
  toBeFalsy(...options: Options): Result;
  toBeNull(...options: Options): Result;
  toBeDefined(...options: Options): Result;
  toBeUndefined(...options: Options): Result;
  toBeNaN(...options: Options): Result;
  toBeGreaterThan(bound: number | bigint, ...options: Options): Result;
  toBeGreaterThanOrEqual(bound: number | bigint, ...options: Options): Result;
  toBeLessThan(bound: number | bigint, ...options: Options): Result;
  toBeLessThanOrEqual(bound: number | bigint, ...options: Options): Result;
  /** The same to `digits` decimal places, by default 2. */
  toBeCloseTo(expected: number, digits?: number | Options[0], ...options: Options): Result;
}

/** Jest's matchers of the calls to a stub or a mock. */
export interface CallMatchers<Result, Options extends unknown[] = []> {
  toHaveBeenCalled(...options: Options): Result;
  toHaveBeenCalledTimes(count: number, ...options: Options): Result;
  /** Some call had these arguments. */
  toHaveBeenCalledWith(...args: unknown[]): Result;
  toHaveBeenLastCalledWith(...args: unknown[]): Result;
  /** Calls count from 1. */
  toHaveBeenNthCalledWith(nth: number, ...args: unknown[]): Result;
}

/** All of Jest's matchers, for a value in the test. */
export interface PlainMatchers<Result> extends ValueMatchers<Result>, CallMatchers<Result> {
  toBeInstanceOf(type: Class): Result;
  toThrow(expected?: string | RegExp | object): Result;
  toHaveReturned(): Result;
  toHaveReturnedTimes(count: number): Result;
  toHaveReturnedWith(value: unknown): Result;
  toHaveLastReturnedWith(value: unknown): Result;
  toHaveNthReturnedWith(nth: number, value: unknown): Result;
}

/** Jest's placeholders, which stand for any value of some kind inside an expected value. */
export interface AsymmetricMatchers {
  arrayContaining(items: readonly unknown[]): object;
  arrayOf(item: unknown): object;
  closeTo(expected: number, digits?: number): object;
  objectContaining(properties: object): object;
  stringContaining(text: string): object;
  stringMatching(pattern: string | RegExp): object;
}
