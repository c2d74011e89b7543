import { inspect } from 'node:util';
import { distance } from 'fastest-levenshtein';
import { PenningError } from '../../../protocol/errors';
import { isLoopback } from '../../../protocol/launch/discovery';
import { MAX_DELAY } from '../../../protocol/limits';
import { testIdAttributes } from '../../../protocol/selectors';
import { warnOfUnknownOptions } from '../../calls/unknown-options';
import type { ElectronOptions, LaunchOptions } from './options';

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** Values that may hold a secret: an error names only their type. */
const SECRET = new Set(['password', 'env', 'args', 'httpCredentials', 'extraHTTPHeaders']);

const isText = (value: unknown): value is string => typeof value === 'string' && !value.includes('\0');
const isName = (value: unknown): boolean => isText(value) && value !== '';
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isWithin = (value: unknown, least: number, most: number): boolean =>
  typeof value === 'number' && value >= least && value <= most;
const isVariable = ([name, value]: [string, unknown]): boolean =>
  isName(name) && (isText(value) || ['number', 'boolean', 'undefined'].includes(typeof value));

const PATH: Rule = ['a path', isName];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const IGNORED: Rule = ['anything', () => true];
const DURATION: Rule = [
  `a number of milliseconds from 0, for no limit, to ${MAX_DELAY}`,
  (value) => isWithin(value, 0, MAX_DELAY),
];

/** A name that is nearly one of these is refused. */
const CORE_RULES = {
  path: PATH,
  args: ['an array of strings', (value) => Array.isArray(value) && value.every(isText)],
  app: PATH,
  electron_project_path: PATH,
  host: ['a host name or address', isName],
  port: ['a whole number from 0 to 65535', (value) => Number.isInteger(value) && isWithin(value, 0, 65535)],
  password: [
    'printable ASCII with no space at either end, since it travels in an HTTP header',
    (value) => value === false || (isText(value) && /^[ -~]+$/.test(value) && value.trim() === value),
  ],
  env: ['an object of strings', (value) => isRecord(value) && Object.entries(value).every(isVariable)],
  cwd: ['a path', (value) => value === null || isName(value)],
  noisy: FLAG,
  timeout: DURATION,
  launchTimeout: DURATION,
  userDataDir: ['a path or false', (value) => value === false || isName(value)],
  headless: FLAG,
  executable: PATH,
  inject: FLAG,
  reportDir: PATH,
  allowUncaughtErrors: FLAG,
  fatal_value_error: IGNORED,
  remote: IGNORED,
} satisfies Record<string, Rule>;

const isLogin = (value: unknown): boolean =>
  isRecord(value) && isText(value.username) && isText(value.password);

/** A rule for a name that `Intl` judges, by throwing. */
function intlRule(expected: string, format: (name: string) => unknown): Rule {
  const accepts = (value: unknown): boolean => {
    try {
      return isText(value) && Boolean(format(value));
    } catch {
      return false;
    }
  };
  return [expected, accepts];
}

const RULES: Record<keyof ElectronOptions & string, Rule> = {
  ...CORE_RULES,
  setup: ['a function', (value) => typeof value === 'function'],
  setupArgs: ['an array', Array.isArray],
  initScript: [
    'a function, a string, { content } or { path }, or an array of them',
    (value) => [value].flat().every((each) => ['function', 'string'].includes(typeof each) || isRecord(each)),
  ],
  contained: FLAG,
  closeTimeout: DURATION,
  packaged: FLAG,
  testIdAttribute: ["an attribute's name, such as data-qa", (value) => testIdAttributes(value) !== undefined],
  executablePath: PATH,
  chromiumSandbox: FLAG,
  acceptDownloads: FLAG,
  bypassCSP: FLAG,
  ignoreHTTPSErrors: FLAG,
  offline: FLAG,
  colorScheme: [
    "'light', 'dark', 'no-preference' or null",
    (value) => [null, 'light', 'dark', 'no-preference'].some((scheme) => scheme === value),
  ],
  extraHTTPHeaders: [
    'an object of strings',
    (value) => isRecord(value) && Object.values(value).every(isText),
  ],
  geolocation: [
    '{ latitude, longitude }, in degrees',
    (value) => isRecord(value) && isWithin(value.latitude, -90, 90) && isWithin(value.longitude, -180, 180),
  ],
  httpCredentials: ['{ username, password }, or an array of them', (value) => [value].flat().every(isLogin)],
  locale: intlRule("a locale such as 'de-DE'", (name) => new Intl.Locale(name.replaceAll('_', '-'))),
  timezoneId: intlRule("a time zone such as 'Asia/Tokyo'", (timeZone) =>
    Intl.DateTimeFormat('en', { timeZone }),
  ),
};

/** Every option of `launch_electron`. */
export const ELECTRON_OPTION_NAMES = Object.keys(RULES);

const ELECTRON_ONLY = ['app', 'electron_project_path', 'executable', 'executablePath', 'inject', 'packaged'];

/** Throws `invalid_argument` unless these are sound options for `launch`. */
export function checkLaunchOptions(options: unknown): asserts options is LaunchOptions {
  checkOptions('launch', options);
  const known = Object.keys(RULES).filter((name) => !ELECTRON_ONLY.includes(name));
  warnOfUnknownOptions('launch', options, known);
  if (options.path === undefined) {
    throw invalid(
      "launch needs the option path: the program to start, as in { path: 'node', args: ['app.js'] }.",
    );
  }
  if (options.args === undefined) throw invalid('launch needs the option args. Pass [] for no arguments.');
}

/** Throws `invalid_argument` unless these are sound options for `launch_electron`. */
export function checkElectronOptions(options: unknown): asserts options is ElectronOptions {
  checkOptions('launch_electron', options);
  // Another option that names a binary comes before `executablePath`.
  const overruled = (options.path ?? options.executable ?? options.executablePath) !== options.executablePath;
  const known = Object.keys(RULES).filter((name) => !overruled || name !== 'executablePath');
  warnOfUnknownOptions('launch_electron', options, known);
  const { app, electron_project_path: alias } = options;
  if (app !== undefined && alias !== undefined && app !== alias) {
    throw invalid('app and electron_project_path are one option, but they differ. Pass only app.');
  }
  const rival = (['app', 'electron_project_path', 'path'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (options.executable !== undefined && rival) {
    throw invalid(
      `executable names a packaged app, which holds its own Electron and code, so ${rival} cannot apply. ` +
        'Pass only one of them.',
    );
  }
}

function checkOptions(caller: string, options: unknown): asserts options is ElectronOptions {
  if (!isRecord(options)) throw invalid(`${caller} takes an object of options, but got ${show(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const meant = nearMiss(name);
      if (meant) throw invalid(`${caller} has no option ${name}. Did you mean ${meant}?`);
      continue;
    }
    const [expected, accepts] = RULES[name as keyof typeof RULES];
    if (value === undefined || accepts(value)) continue;
    const found = SECRET.has(name) ? `another ${typeof value} value` : show(value);
    throw invalid(`The option ${name} of ${caller} must be ${expected}, but got ${found}.`);
  }
  const { host, password } = options;
  if (typeof host === 'string' && !isLoopback(host) && !password) {
    throw invalid(
      `The host ${host} is not loopback, so other machines could run code in the app. ` +
        'Pass a password, or leave host out.',
    );
  }
}

/** Other unknown names only warn, so that one object can hold a suite's own settings too. */
function nearMiss(name: string): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[_-]/g, '');
  const letters = (text: string): string => [...plain(text)].sort().join('');
  return Object.keys(CORE_RULES).find(
    (known) =>
      distance(plain(name), plain(known)) <= (known.length > 6 ? 2 : 1) || letters(name) === letters(known),
  );
}

function show(value: unknown): string {
  return Array.isArray(value) ? 'an array' : inspect(value, { depth: -1, maxStringLength: 80 });
}

function invalid(message: string): PenningError {
  return new PenningError('invalid_argument', message);
}
