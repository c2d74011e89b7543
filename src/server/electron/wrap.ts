import { unsupportedHere, warnOnce } from '../../driver/runtime/internals';
import type { PenningError } from '../../protocol/errors';

/** Any method. */
export type Method = (...args: unknown[]) => unknown;

let onReadOnly = (error: PenningError): void => {
  throw error;
};

/** Runs `setUp`, in which `wrap` passes over a read-only method with a warning. Gives the error for the first, if any. */
export function skippingReadOnly<T>(setUp: () => T): { result: T; refusal: PenningError | undefined } {
  const outer = onReadOnly;
  let refusal: PenningError | undefined;
  onReadOnly = (error) => {
    refusal ??= error;
    warnOnce(error);
  };
  try {
    const result = setUp();
    return { result, refusal };
  } finally {
    onReadOnly = outer;
  }
}

/**
 * Puts `around` in the place of a method. It gets the original, already bound, the arguments and `this`.
 * A method that this version or system lacks is left out. One that is read-only throws `unsupported`.
 */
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
  const own = Object.getOwnPropertyDescriptor(holder, key);
  const attributes = own?.configurable === false ? {} : { writable: true, configurable: true };
  if (!Reflect.defineProperty(holder, key, { value, ...attributes }))
    onReadOnly(unsupportedHere(`follow calls of ${key}()`, 'to replace that method, which is read-only'));
}
