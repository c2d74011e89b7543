/** Keeps passwords out of a flow's errors and log. */
import { PenningError } from '../../index';

/** Hides the password of each address such as `https://me:password@host`. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s/:]*:)[^/\n]*@/g, '$1…@');
}

/** Throws an error again without the printed call, which shows the arguments. */
export function withoutCall(error: unknown): never {
  if (!(error instanceof PenningError)) throw error;
  throw new PenningError(
    error.code,
    error.parts.message,
    'cause' in error ? { cause: error.cause } : undefined,
  );
}
