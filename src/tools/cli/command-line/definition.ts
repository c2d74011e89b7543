import { usage } from '../output/failure';
import type { Opened } from '../session/opened';
import type { Session } from '../session/session';
import type { GlobalOptions, ParameterTable, Values } from './parameters';

/** What a command gives: `data` for `--json`, and `text` for a person. */
export interface Outcome {
  data?: object;
  text?: string;
  /** The windows and dialogs that an action has opened. `--json` has it in `data`. */
  opened?: Opened;
  /** A remark for stderr, which is no part of the result. */
  note?: string;
}

/** One command. The parser and the help are both derived from it. */
export interface Definition<A = ParameterTable, O = ParameterTable> {
  /** One word or two, as in `editor set`. */
  name: string;
  arguments?: A;
  summary: string;
  options?: O;
  /** Command lines, without `penning`. */
  examples: string[];
  /** Whether its arguments are free text, which may start with a dash. */
  freeText?: boolean;
  /** Whether it is an action, whose outcome tells of the windows and dialogs that it opened. */
  acts?: boolean;
  /** The argument that it types, which may be a password. */
  types?: string;
  run(session: Session, input: Values<A> & Partial<Values<O>> & GlobalOptions): Promise<Outcome | void>;
}

/** Defines a command, and types the input of its `run` from its parameters. */
export function command<A = object, O = object>(definition: Definition<A, O>): Definition {
  return definition as Definition;
}

/** A command's words and arguments, as in `editor set <selector> <text>`. */
export function usageOf({ name, arguments: parameters = {} }: Definition): string {
  const terms = Object.entries(parameters).map(([key, { placeholder = key, optional, variadic }]) => {
    const term = placeholder + (variadic ? '...' : '');
    return optional ? `[${term}]` : `<${term}>`;
  });
  return [name, ...terms].join(' ');
}

/** A whole number from the command line. */
export function wholeNumber(name: string, text: string, least = 0): number {
  const number = /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= least && number < 2 ** 31) return number;
  throw usage(`${name} must be a whole number from ${least} to ${2 ** 31 - 1}, not ${JSON.stringify(text)}`);
}

/** An outcome that is one named value, which also prints by itself. */
export function reading(name: string, value: string | number | boolean | null): Outcome {
  return { data: { [name]: value }, text: String(value) };
}
