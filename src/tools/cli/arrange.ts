import type { Definition } from './definition';

/** The options of every command. */
export const GLOBAL_OPTIONS: Record<string, string> = {
  '--json': 'print exactly one JSON object',
  '--timeout <ms>': 'how long to wait (default: 10000; launch: 30000; a test: 2000; a spec step: 20000)',
  '--name <name>': "use the app of this name, in any folder, and not the project's",
  '--debug': 'print details on stderr; for test, show the page with DevTools',
};

/** A command line, sorted. */
export interface Arranged {
  definition: Definition | undefined;
  /** The same line, with every operand behind `--`. */
  argv: string[];
  json: boolean;
}

/** The words that name a command. */
export function wordsOf({ usage }: Definition): string[] {
  return usage.split(' ').filter((word) => /^[a-z]/.test(word));
}

/** How many tokens an option at this token takes, itself included; 0 for what is no option. */
function lengthAt(token: string, flags: string[]): number {
  for (const flag of flags) {
    const names = flag.split(/[ ,]+/).filter((name) => name.startsWith('-'));
    const takesValue = flag.includes('<');
    if (names.includes(token)) return takesValue ? 2 : 1;
    if (takesValue && names.some((name) => name.startsWith('--') && token.startsWith(`${name}=`))) return 1;
  }
  return 0;
}

function sort(tokens: string[], definition: Definition, literal = -1): [string[], string[]] {
  const flags = [...Object.keys({ ...GLOBAL_OPTIONS, ...definition.options }), '-h, --help'];
  const [options, operands]: [string[], string[]] = [[], []];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as string;
    if (token === '--' && index !== literal) return [options, [...operands, ...tokens.slice(index + 1)]];
    const length = index === literal ? 0 : lengthAt(token, flags);
    if (length > 0) options.push(...tokens.slice(index, (index += length - 1) + 1));
    else (definition.freeText || !/^-./.test(token) ? operands : options).push(token);
  }
  return [options, operands];
}

/** Where the text stands if it looks like an option. A lone `--json` there means that the text was left out. */
function placeOfText(tokens: string[], operands: string[]): number {
  const place = tokens.indexOf(operands.at(-1) as string) + 1;
  const loneJson = tokens[place] === '--json' && tokens.filter((token) => token === '--json').length === 1;
  return loneJson ? -1 : place;
}

/** Finds the command, and tells its options from its operands, so that a text such as `-5` or `-h` stays text. */
export function arrange(argv: string[], definitions: Definition[]): Arranged {
  const before: string[] = [];
  const words: string[] = [];
  const rest = [...argv];
  let definition: Definition | undefined;
  while (rest.length > 0 && !definition) {
    const length = lengthAt(rest[0] as string, Object.keys(GLOBAL_OPTIONS));
    (length > 0 ? before : words).push(...rest.splice(0, length || 1));
    definition = definitions.find((each) => wordsOf(each).join(' ') === words.join(' '));
  }
  if (!definition) return { definition, argv: [...before, ...words], json: before.includes('--json') };

  let [options, operands] = sort(rest, definition);
  const required = definition.usage.split('<').length - 1;
  if (definition.freeText && operands.length > 0 && operands.length === required - 1)
    [options, operands] = sort(rest, definition, placeOfText(rest, operands));
  options = [...before, ...options];
  const flags = Object.keys({ ...GLOBAL_OPTIONS, ...definition.options });
  // An option that lacks its value must not take the `--` for it.
  let json = false;
  let index = 0;
  for (; index < options.length; index += lengthAt(options[index] as string, flags) || 1)
    json ||= options[index] === '--json';
  const tail = index > options.length ? [] : ['--', ...operands];
  return { definition, argv: [...words, ...options, ...tail], json };
}
