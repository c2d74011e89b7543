/** The arguments and options of commands, as plain data. */

/** One argument or option. `T` is what a command's `run` gets for it. */
export interface Parameter<T = unknown> {
  type: 'string' | 'integer' | 'boolean';
  /** What the help calls its value. An argument's default is its name. */
  placeholder?: string;
  description?: string;
  /** An option's one-letter flag. */
  short?: string;
  minimum?: number;
  choices?: readonly T[];
  /** Whether an argument may be left out. Every option may. */
  optional?: boolean;
  /** Whether an argument takes all that follow, as a list. */
  variadic?: boolean;
  /** Whether its text may be JSON, so that a tool also takes the value itself. */
  json?: boolean;
}

/** Parameters by their camel-case names, in order. */
export type ParameterTable = Record<string, Parameter>;

/** The checked values of some parameters. */
export type Values<P> = { [K in keyof P]: P[K] extends Parameter<infer T> ? T : never };

/** Any text. */
export function string(placeholder?: string, description?: string, short?: string): Parameter<string> {
  return { type: 'string', placeholder, description, short };
}

/** A whole number. */
export function integer(placeholder?: string, description?: string, short?: string): Parameter<number> {
  return { type: 'integer', placeholder, description, short };
}

/** An option that takes no value. */
export function flag(description: string, short?: string): Parameter<true> {
  return { type: 'boolean', description, short };
}

/** One of a few words. */
export function choice<T extends string>(choices: T[], description?: string): Parameter<T> {
  return { type: 'string', placeholder: description && 'name', description, choices };
}

/** An argument that may be left out. */
export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined> {
  return { ...parameter, optional: true };
}

/** The last argument, as a list of at least `least` texts. */
export function strings(least: 0 | 1): Parameter<string[]> {
  return { type: 'string', variadic: true, optional: least === 0 };
}

/** The options of every command. */
export const GLOBAL_OPTIONS = {
  json: flag('print exactly one JSON object'),
  timeout: {
    ...integer('ms', 'how long to wait (default: 10000; launch: 30000; a test: 2000; a spec step: 20000)'),
    minimum: 1,
  },
  name: string('name', "use the app of this name, in any folder, and not the project's"),
  debug: flag('print details on stderr; for test, show the page with DevTools'),
};

/** The values of the global options. */
export type GlobalOptions = Partial<Values<typeof GLOBAL_OPTIONS>>;

/** An option's long flag, such as `--retry-delay` for `retryDelay`. */
export const longFlag = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** An option as the help shows it, such as `-d, --depth <levels>`. */
export function flagsOf(name: string, { short, placeholder }: Parameter): string {
  return `${short ? `-${short}, ` : ''}${longFlag(name)}${placeholder ? ` <${placeholder}>` : ''}`;
}
