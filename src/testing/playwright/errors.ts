import type { CallListener } from '../../client/calls/test-call';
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

/** Adds Playwright's words for a call whose document or app went away. Suites and helper libraries look for them. */
export const wordTeardown: CallListener = (_call, run) =>
  run().catch((error: unknown) => {
    if (error instanceof PenningError && (error.code === 'page_gone' || error.code === 'disconnected')) {
      const navigated =
        error.code === 'page_gone' && /navigated|document that is gone/.test(error.parts.message);
      const words = navigated
        ? 'Execution context was destroyed'
        : 'Target page, context or browser has been closed';
      const message = `${error.message}\n(${words})`;
      error.stack = error.stack?.replace(error.message, () => message);
      error.message = message;
    }
    throw error;
  });
