/** Keeps passwords out of a flow's errors and log. */
import { PenningError } from '../../index';

/** Hides the password of each address such as `https://me:password@host`. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s/:]*:)[^/\n]*@/g, '$1…@');
}

/** Throws an error again without its picture of the call, which shows the arguments. */
export function withoutCall(error: unknown): never {
  if (!(error instanceof PenningError)) throw error;
  const detail = error.message.slice(error.code.length + 2).replace(/\n\n {2}(app|page)\.[^]*/, '');
  throw new PenningError(error.code, detail, 'cause' in error ? { cause: error.cause } : undefined);
}
