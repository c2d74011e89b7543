/** Any method. */
export type Method = (...args: unknown[]) => unknown;

/** Puts `around` in the place of a method. It gets the original, already bound, the arguments and `this`. */
export function wrap<T extends object>(
  holder: T,
  key: string,
  around: (original: Method, args: unknown[], self: T) => unknown,
): void {
  const original = (holder as Record<string, unknown>)[key];
  if (typeof original !== 'function') return;
  const value = new Proxy(original as Method, {
    apply: (target, self: T, args: unknown[]) => around(target.bind(self), args, self),
  });
  const enumerable = Object.getOwnPropertyDescriptor(holder, key)?.enumerable ?? false;
  Object.defineProperty(holder, key, { value, enumerable, writable: true, configurable: true });
}
