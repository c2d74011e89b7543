/** Why a call failed. The list is part of the public API. */
export type ErrorCode =
  | 'launch_failed'
  | 'connection_failed'
  | 'unauthorized'
  | 'disconnected'
  | 'page_gone'
  | 'timeout'
  | 'undefined_property'
  | 'eval_error'
  | 'element_not_found'
  | 'element_not_visible'
  | 'element_ambiguous'
  | 'limit_exceeded'
  | 'invalid_argument'
  | 'unsupported';

/** Every failure that Penning reports. Branch on `code`; for `eval_error`, `cause` is what the app threw. */
export class PenningError extends Error {
  /** Why the call failed. The message starts with it. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(`${code}: ${message}`, options);
    this.code = code;
  }

  static {
    Object.defineProperty(this.prototype, 'name', {
      value: 'PenningError',
      configurable: true,
      writable: true,
    });
  }
}

/** An error's message without the code in front. */
export function detailOf(error: PenningError): string {
  return error.message.slice(error.code.length + 2);
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return typeof message === 'string' ? message : String(thrown);
}
