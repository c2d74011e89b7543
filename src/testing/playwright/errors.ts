import { PenningError } from '../../protocol/errors';

/** Matches, by `instanceof`, every failure of a call whose time ran out, whatever its `code`. */
class TimeoutError extends Error {
  override name = 'TimeoutError';

  static override [Symbol.hasInstance](value: unknown): boolean {
    if (value instanceof PenningError) return value.code === 'timeout' || value.parts.waited !== undefined;
    return value instanceof Error && value.name === 'TimeoutError';
  }
}

/** Playwright's error classes. */
export const errors = { TimeoutError };
