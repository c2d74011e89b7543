import type { Selector } from './selectors';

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

/** The parts that a failure's message is put together from. */
export interface FailureParts {
  /** What went wrong. */
  message: string;
  /** What was there instead, or what to do. */
  hint?: string;
  /** Milliseconds that the call waited before it gave up. */
  waited?: number;
  /** The selector of the locator that the call was about. */
  selector?: Selector;
}

/** Every failure that Penning reports. Branch on `code`; for `eval_error`, `cause` is what the app threw. */
export class PenningError extends Error {
  /** Why the call failed. The message starts with it. */
  readonly code: ErrorCode;

  readonly #parts: FailureParts;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown });
  /** @internal */
  constructor(
    code: ErrorCode,
    message: string,
    options: { cause?: unknown } | undefined,
    parts: FailureParts,
  );
  constructor(
    code: ErrorCode,
    message: string,
    options?: { cause?: unknown },
    parts: FailureParts = { message },
  ) {
    super(`${code}: ${message}`, options);
    this.code = code;
    this.#parts = parts;
  }

  /** @internal For a layer that words the failure in its own way. */
  get parts(): FailureParts {
    return this.#parts;
  }

  static {
    Object.defineProperty(this.prototype, 'name', {
      value: 'PenningError',
      configurable: true,
      writable: true,
    });
  }
}

/** The error for an argument that breaks a rule. */
export function invalidArgument(message: string): PenningError {
  return new PenningError('invalid_argument', message);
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
