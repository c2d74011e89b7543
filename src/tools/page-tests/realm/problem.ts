import { format, plugins } from 'pretty-format';
import type { Problem } from '../results';

const MAX_TEXT = 100_000;

const cut = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

/** A value as a diff shows it. */
export function print(value: unknown): string {
  const options = {
    plugins: [plugins.DOMElement, plugins.DOMCollection],
    printBasicPrototype: false,
    escapeString: false,
  };
  return cut(format(value, { ...options, maxDepth: 12, maxWidth: 1000 }));
}

/** Texts that differ only by a no-break space, an invisible character or a combining accent look the same. */
const appearance = (text: string): string => text.normalize('NFKC').replace(/[\p{Cf}\r]/gu, '');
const spelledOut = (text: string): string =>
  text.replace(/[^\n -~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);

interface Assertion {
  name?: string;
  message?: unknown;
  stack?: unknown;
  actual?: unknown;
  expected?: unknown;
  showDiff?: boolean;
  operator?: string;
}

function describe(thrown: unknown): Problem {
  const error = Object(thrown) as Assertion;
  if (typeof error.message !== 'string')
    return { message: typeof thrown === 'string' ? cut(thrown) : `It threw ${print(thrown)}` };
  const { name, message, stack } = error;
  // The library's own messages start with their code.
  const prefix = name && name !== 'PenningError' ? `${name}: ` : '';
  const problem = {
    message: cut(prefix + message.trimEnd()),
    stack: typeof stack === 'string' ? stack.replace(message, '') : undefined,
  };
  // chai says whether a diff helps. Node's assert names its comparison, and often has a diff in its message.
  const compares = error.showDiff ?? /^(==|.*equal)$/i.test(error.operator ?? '');
  if (!compares || !('expected' in error) || /\+ actual.*- expected/.test(message)) return problem;
  const [expected, actual] = [print(error.expected), print(error.actual)];
  if (expected === actual) return problem;
  const shown = appearance(expected) === appearance(actual) ? spelledOut : (text: string) => text;
  return { ...problem, expected: shown(expected), actual: shown(actual) };
}

/** Anything that a test threw, as text. */
export function problemOf(thrown: unknown): Problem {
  try {
    return describe(thrown);
  } catch {
    return { message: 'It threw something that cannot be printed' };
  }
}
