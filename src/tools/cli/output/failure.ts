import { PenningError, type ErrorCode } from '../../../index';
import { reworded } from './wording';

/** The `error` of a command that failed. The list is part of the public API. */
export type CliCode =
  | Exclude<ErrorCode, 'invalid_argument' | 'disconnected' | 'undefined_property'>
  | 'app_not_running'
  | 'invalid_command'
  | 'invalid_scope_selector'
  | 'scope_not_accessible'
  | 'tests_failed'
  | 'internal_error';

/** Why a command failed. `data` is what it found out all the same. */
export class Failure extends Error {
  constructor(
    readonly code: CliCode,
    message: string,
    readonly data?: object,
  ) {
    super(message);
  }
}

/** A command line that is wrong. */
export function usage(message: string): Failure {
  return new Failure('invalid_command', message);
}

function codeOf(code: ErrorCode): CliCode {
  if (code === 'invalid_argument') return 'invalid_command';
  if (code === 'undefined_property') return 'eval_error';
  return code === 'disconnected' ? 'app_not_running' : code;
}

/** Anything that a command threw, in the CLI's terms. */
export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof PenningError) return new Failure(codeOf(thrown.code), reworded(thrown));
  const { message = String(thrown), syscall } = Object(thrown) as NodeJS.ErrnoException;
  // The system's refusals come from paths that the user gave.
  return new Failure(syscall ? 'invalid_command' : 'internal_error', message);
}

/** Whether something is a library error with one of these codes. */
export function hasCode(thrown: unknown, ...codes: ErrorCode[]): thrown is PenningError {
  return thrown instanceof PenningError && codes.includes(thrown.code);
}
