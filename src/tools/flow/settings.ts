import { statSync } from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { PenningError } from '../../index';

/** How grave a message is. As a setting, `None` is above every message. */
export const LogLevels = Object.freeze({
  Debug: 0,
  Info: 1,
  Warning: 2,
  Error: 3,
  Critical: 4,
  None: 5,
} as const);
/** One of `LogLevels`. */
export type LogLevels = (typeof LogLevels)[keyof typeof LogLevels];

/** The settings of a flow. Times are milliseconds. */
export interface FlowSettings {
  /** The Electron binary, as `require('electron')` gives it. Default: as `launch_electron` finds it. */
  electron?: string;
  /** The pause between two actions. Default: 0. */
  tickRate?: number;
  /** How long an action waits for its element or its page, and how long one of your own may take. Default: 10,000. */
  timeout?: number;
  /** The pause between two keys of `type`. Default: 0. */
  typeInterval?: number;
  /** Makes `wait` look for its element this often. Default: it wakes when the page changes. */
  pollInterval?: number;
  /** Messages of this level and above are logged. Default: 3, Error. */
  logLevel?: LogLevels;
  /** Messages of this level and above end the flow. A failed action is an Error. Default: 2, Warning. */
  throwLevel?: LogLevels;
  /** Print the log on stderr. Default: false. */
  defaultLogger?: boolean;
  /** The folder that `require` in `host` and `client` starts from. Default: the current one. */
  requirePath?: string;
  /** The folder that `upload` takes files from. Default: the current one. */
  assetsPath?: string;
  /** Gives `client`, and every site that the flow visits, all of Node. Default: false. */
  nodeIntegration?: boolean;
  /** Show no window. Default: true on Linux with no display. */
  headless?: boolean;
  /** With true, the flow fails where Chromium's sandbox cannot start. Default: it warns, and goes on without. */
  chromiumSandbox?: boolean;
}

type Unset = 'electron' | 'pollInterval' | 'headless' | 'chromiumSandbox';
/** Settings with their defaults filled in. */
export type Settings = Required<Omit<FlowSettings, Unset>> & Pick<FlowSettings, Unset>;

/** What a value must be, in words and as a test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** A text that is not empty. */
export const NAME: Rule = [
  'a string that is not empty',
  (value) => typeof value === 'string' && value !== '',
];
/** Something to call. */
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
/** A time that a timer can wait. */
export const TIME: Rule = [
  'a number of milliseconds',
  (value) => typeof value === 'number' && value >= 0 && value < 2e9,
];
/** One of `LogLevels`. */
export const LEVEL: Rule = [
  'a level from 0 to 5',
  (value) => Object.values(LogLevels).includes(value as LogLevels),
];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const FOLDER: Rule = [
  'a folder that exists',
  (value) => NAME[1](value) && statSync(value as string, { throwIfNoEntry: false })?.isDirectory() === true,
];

const RULES: Record<keyof FlowSettings, Rule> = {
  electron: ["the path of Electron's binary", NAME[1]],
  tickRate: TIME,
  timeout: ['a number of milliseconds above 0', (value) => TIME[1](value) && value !== 0],
  typeInterval: TIME,
  pollInterval: TIME,
  logLevel: LEVEL,
  throwLevel: LEVEL,
  defaultLogger: FLAG,
  requirePath: FOLDER,
  assetsPath: FOLDER,
  nodeIntegration: FLAG,
  headless: FLAG,
  chromiumSandbox: FLAG,
};

/** Throws `invalid_argument` unless a value meets a rule. */
export function validate(name: string, value: unknown, [expected, accepts]: Rule): void {
  if (!accepts(value))
    throw new PenningError(
      'invalid_argument',
      `${name} must be ${expected}, not ${inspect(value, { depth: -1 })}`,
    );
}

/** Checks what a user gave, and fills in the rest. */
export function resolveSettings(given: FlowSettings): Settings {
  validate('the settings', given, ['an object', (value) => typeof value === 'object' && value !== null]);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(RULES, name))
      throw new PenningError(
        'invalid_argument',
        `a flow has no setting ${name}. It has: ${Object.keys(RULES).join(', ')}`,
      );
    validate(`the setting ${name}`, value, RULES[name as keyof FlowSettings]);
  }
  return {
    tickRate: 0,
    timeout: 10_000,
    typeInterval: 0,
    logLevel: LogLevels.Error,
    throwLevel: LogLevels.Warning,
    defaultLogger: false,
    nodeIntegration: false,
    ...Object.fromEntries(entries),
    requirePath: path.resolve(given.requirePath ?? ''),
    assetsPath: path.resolve(given.assetsPath ?? ''),
  };
}
