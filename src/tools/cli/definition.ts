import { usage } from './failure';
import type { Session } from './session';

/** What a command gives: `data` for `--json`, and `text` for a person. */
export interface Outcome {
  data?: object;
  text?: string;
}

/** A command's options by their camel-case names. A switch is `true`, and any other option a string. */
export type Options = Readonly<Record<string, string | undefined>>;

/** One command. */
export interface Definition {
  /** Its words and operands, as in `editor set <selector> <text>`. */
  usage: string;
  summary: string;
  /** Each option's flags, and its meaning. */
  options?: Record<string, string>;
  /** Command lines, without `penning`. */
  examples: string[];
  /** Whether its operands are free text, which may start with a dash. */
  freeText?: boolean;
  /** `operands` holds at least the required ones. */
  run(session: Session, operands: [string, string, ...string[]], options: Options): Promise<Outcome | void>;
}

/** A whole number from the command line. */
export function wholeNumber(name: string, text: string, least = 0): number {
  const number = /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= least && number < 2 ** 31) return number;
  throw usage(`${name} must be a whole number from ${least} to ${2 ** 31 - 1}, not ${JSON.stringify(text)}`);
}

/** One of a few words from the command line. */
export function oneOf<T extends string>(name: string, text: string, words: readonly T[]): T {
  if (words.includes(text as T)) return text as T;
  throw usage(`${name} must be one of ${words.join(', ')}, not ${JSON.stringify(text)}`);
}

/** An outcome that is one named value, which also prints by itself. */
export function reading(name: string, value: string | boolean): Outcome {
  return { data: { [name]: value }, text: String(value) };
}
