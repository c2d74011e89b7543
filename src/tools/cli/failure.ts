import { PenningError, type ErrorCode } from '../../index';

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

/** The library call that a message pictures, with the line that marks its failing step. It is the last such part. */
const PICTURE = /^([^]*)\n\n {2}((?:(?:app|page|frame|window)\b|…).*)(?:\n +\^+)?([^]*)$/;
const SOUGHT = /\.(locator|getByText)\(('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")/g;

/** The library's advice, and what it is on the command line. */
const ADVICE: [string | RegExp, string][] = [
  [/Narrow the locator, .*/, 'Use a ref or a narrower selector, or end this one with " >> nth=0".'],
  [/\n +A function is sent as source.*/, ''],
  ['Before filter(), these match:', 'These match, but are not visible:'],
  [/Try textContent\(\)$/m, 'Try penning get text'],
  [/Use check\(\), click\(\) or setInputFiles\(\)$/m, 'Use penning check or penning click'],
  ['app.main works without one', 'penning eval-main works without one'],
  ['use app.findPage()', 'use penning target switch'],
  ["click({ button: 'right' })", 'penning click --right'],
];

/** A library message without the call behind it, which the user never wrote. */
function reworded(message: string): string {
  const [, head, call = '', tail = ''] = PICTURE.exec(message) ?? [];
  if (head === undefined) return message;
  const [, method, sought] = [...call.matchAll(SOUGHT)].at(-1) ?? [];
  const named = `no element ${method === 'locator' ? 'matches' : 'shows the text'} ${sought}`;
  const whole = (head === 'no element matches' && sought ? named : head) + tail;
  return ADVICE.reduce((text, [theirs, ours]) => text.replace(theirs, ours), whole);
}

/** Anything that a command threw, in the CLI's terms. */
export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  if (thrown instanceof PenningError) {
    const message = reworded(thrown.message.slice(thrown.code.length + 2));
    const unparsed = message.startsWith('the source is not valid JavaScript');
    return new Failure(unparsed ? 'eval_error' : codeOf(thrown.code), message);
  }
  const { message = String(thrown), syscall } = Object(thrown) as NodeJS.ErrnoException;
  // The system's refusals come from paths that the user gave.
  return new Failure(syscall ? 'invalid_command' : 'internal_error', message);
}

/** Whether something is a library error with one of these codes. */
export function hasCode(thrown: unknown, ...codes: ErrorCode[]): thrown is PenningError {
  return thrown instanceof PenningError && codes.includes(thrown.code);
}
