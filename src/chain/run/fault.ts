import { encodeThrown } from '../../protocol/codec/encode';
import { detailOf, PenningError, type ErrorCode } from '../../protocol/errors';
import { ADVICE } from '../../protocol/text/advice';
import { nearNames } from '../../protocol/text/near-names';
import { preview } from '../../protocol/text/preview';
import type { OutgoingFailure } from '../../protocol/wire/envelopes';

/** A failure thrown inside the runner. Its text is worked out only if it is reported: `_until` drops most. */
export class Fault extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly explain: () => Omit<OutgoingFailure, 'code'>,
  ) {
    super(code);
  }
}

const MAX_LISTED = 12;

function namesOf(holder: unknown): string[] {
  const names = new Set<string>();
  let link: unknown = holder;
  // The own names of an array or a string are its indexes.
  if (typeof link === 'string' || Array.isArray(link) || ArrayBuffer.isView(link))
    link = Object.getPrototypeOf(link);
  try {
    while (link !== null && link !== undefined && (link === holder || Object.getPrototypeOf(link) !== null)) {
      for (const name of Object.getOwnPropertyNames(link)) if (name !== 'constructor') names.add(name);
      link = Object.getPrototypeOf(link);
    }
  } catch {
    // A window of another origin lists nothing.
  }
  return [...names];
}

/** Advice for a property `key` that `holder`, known as `holderName`, lacks. */
export function missingHint(holder: unknown, holderName: string, key: string): string | undefined {
  if (key === 'catch' || key === 'finally') return `A chain is not a promise yet: write ._get().${key}(…)`;
  const names = namesOf(holder);
  if (names.includes(key)) return undefined;
  const [near] = nearNames(key, names);
  const parts = near === undefined ? [] : [`Did you mean ${near}?`];
  if (names.length > 0 && names.length <= MAX_LISTED * 2) {
    const more = names.length > MAX_LISTED ? `, and ${names.length - MAX_LISTED} more` : '';
    parts.push(`${holderName} has: ${names.sort().slice(0, MAX_LISTED).join(', ')}${more}`);
  }
  return parts.join(' ') || undefined;
}

function closureHint(thrown: unknown, sources: string[]): string | undefined {
  const { name, message } = Object(thrown) as Partial<Error>;
  const variable = name === 'ReferenceError' ? /^(\S+) is not defined/.exec(String(message))?.[1] : undefined;
  if (variable === undefined || !sources.some((source) => source.includes(variable))) return undefined;
  return `${ADVICE.sentAsSource} If ${variable} is one, pass it as an argument, as in ._run((value, ${variable}) => …, ${variable})`;
}

/** The failure to report for whatever a step threw. `sources` are the call's function arguments. */
export function failureOf(thrown: unknown, at: number[] | undefined, sources: string[]): OutgoingFailure {
  if (thrown instanceof Fault) return { at, code: thrown.code, ...thrown.explain() };
  if (thrown instanceof PenningError) {
    const cause = thrown.cause === undefined ? undefined : encodeThrown(thrown.cause);
    return { at, code: thrown.code, message: detailOf(thrown), cause, lasting: thrown.code === 'page_gone' };
  }
  const { name, message } = Object(thrown) as Partial<Error>;
  const what =
    typeof message === 'string' ? `${name ?? 'Error'}: ${message.slice(0, 10_000)}` : preview(thrown);
  return {
    at,
    code: 'eval_error',
    message: `the app threw ${what}`,
    hint: closureHint(thrown, sources),
    cause: encodeThrown(thrown),
  };
}

/** A failure as something to throw. */
export function fault(failure: OutgoingFailure): Fault {
  return new Fault(failure.code, () => failure);
}
