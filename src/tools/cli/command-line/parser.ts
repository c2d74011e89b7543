/** Reads a command line by the command definitions. Unlike a library's parser, it lets a text such as `-h` stay text. */
import { nearNames } from '../../../protocol/text/near-names';
import { usage } from '../output/failure';
import { usageOf, wholeNumber, type Definition } from './definition';
import { flag, flagsOf, GLOBAL_OPTIONS, longFlag, type Parameter } from './parameters';

/** A command line, split into its parts. Its values are unchecked. */
export interface CommandLine {
  /** The words that name the command, or all of them if they name none. */
  words: string[];
  definition?: Definition;
  operands: string[];
  /** The index of the token after the last operand. */
  afterOperands?: number;
  options: Record<string, string | true>;
  /** The first thing that is wrong with its options. */
  problem?: string;
}

const HELP = { help: flag('', 'h') };

/** The complaint about a command or an option that is none of the `known` ones. */
export function unknown(token: string, known: string[]): string {
  const [near] = nearNames(token, known);
  return `unknown ${token.startsWith('-') ? 'option' : 'command'} '${token}'${near ? `\n(Did you mean ${near}?)` : ''}`;
}

/** The token at `textIndex` is an operand, whatever it looks like. */
function scan([...tokens]: string[], definitions: Definition[], textIndex?: number): CommandLine {
  const line: CommandLine = { words: [], operands: [], options: {} };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as string;
    const { definition } = line;
    if (token === '--' && definition && index !== textIndex)
      return { ...line, operands: [...line.operands, ...tokens.slice(index + 1)] };
    const known = Object.entries<Parameter>({ ...GLOBAL_OPTIONS, ...HELP, ...definition?.options });
    // A value may be attached, as in --depth=3 and -d3, and short flags may be joined, as in -ic.
    const [, given = token, attached] = /^(--[^=]+=|-[^-](?=.))([^]*)$/.exec(token) ?? [];
    const short = attached !== undefined && given.length === 2;
    const [name = '', option] =
      known.find(([key, { short: letter, type }]) =>
        [longFlag(key), letter && `-${letter}`, type !== 'boolean' && `${longFlag(key)}=`].includes(given),
      ) ?? [];
    if (option && index !== textIndex && !(short && definition?.freeText)) {
      const value = option.type === 'boolean' || (attached ?? tokens[++index]);
      if (value === true && short) tokens[index--] = `-${attached}`;
      if (value === undefined) line.problem ??= `option '${flagsOf(name, option)}' argument missing`;
      else line.options[name] = value;
    } else if (!definition) {
      line.words.push(token);
      line.definition = definitions.find((each) => each.name === line.words.join(' '));
    } else if (definition.freeText || !/^-\D/.test(token)) {
      line.operands.push(token);
      line.afterOperands = index + 1;
    } else
      line.problem ??= unknown(
        token,
        known.map(([key]) => longFlag(key)),
      );
  }
  return line;
}

/** Finds the command, and tells its options from its operands. It never throws, so that `--json` is always known. */
export function parse(argv: string[], definitions: Definition[]): CommandLine {
  const line = scan(argv, definitions);
  const { definition, words, operands, afterOperands: next } = line;
  const required = Object.values(definition?.arguments ?? {}).filter((each) => !each.optional).length;
  if (!definition?.freeText || next === undefined || operands.length !== required - 1) return line;
  // The missing text looks like an option. Only a lone --json there means that it was left out.
  const jsons = argv.slice(argv.indexOf(words[0] as string)).filter((token) => token === '--json');
  return argv[next] === '--json' && jsons.length === 1 ? line : scan(argv, definitions, next);
}

function checked(label: string, { type, minimum, choices }: Parameter, given?: string | true): unknown {
  if (typeof given !== 'string') return given;
  if (type === 'integer') return wholeNumber(label, given, minimum);
  if (!choices || choices.includes(given)) return given;
  throw usage(`${label} must be one of ${choices.join(', ')}, not ${JSON.stringify(given)}`);
}

/** A command's arguments and options by name, each in its type. Throws `invalid_command`. */
export function inputOf(
  definition: Definition,
  { operands, options, problem }: CommandLine,
): Record<string, unknown> {
  const advice = definition.freeText ? '. Quote a text, and put -- before one that is also an option' : '';
  const refuse = (why: string): Error => usage(`${why}\nUsage: penning ${usageOf(definition)}${advice}`);
  if (problem) throw refuse(problem);
  const input: Record<string, unknown> = {};
  const rest = [...operands];
  for (const [name, parameter] of Object.entries(definition.arguments ?? {})) {
    if (rest.length === 0 && !parameter.optional) throw refuse(`missing required argument '${name}'`);
    input[name] = parameter.variadic ? rest.splice(0) : checked(`the ${name}`, parameter, rest.shift());
  }
  const expected = operands.length - rest.length;
  if (rest.length > 0)
    throw refuse(
      `too many arguments for '${definition.name.split(' ').at(-1)}'. Expected ${expected} argument${expected === 1 ? '' : 's'} but got ${operands.length}.`,
    );
  for (const [name, option] of Object.entries<Parameter>({ ...GLOBAL_OPTIONS, ...definition.options }))
    input[name] = checked(longFlag(name), option, options[name]);
  return input;
}
