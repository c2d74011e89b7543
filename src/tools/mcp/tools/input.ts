import { nearNames } from '../../../protocol/text/near-names';
import { wholeNumber } from '../../cli/command-line/definition';
import type { Parameter } from '../../cli/command-line/parameters';
import { usage } from '../../cli/output/failure';
import { TIMEOUT, type Tool } from './tools';

/** A tool's checked arguments, by name. */
export type Input = Record<string, unknown>;

function suggestion(name: string, known: string[]): string {
  const [near] = nearNames(name, known);
  return near ? ` Did you mean ${near}?` : '';
}

/** The tool of this name. Throws `invalid_command`. */
export function toolNamed(name: string, tools: Tool[]): Tool {
  const tool = tools.find((each) => each.name === name);
  if (tool) return tool;
  const names = tools.map((each) => each.name);
  throw usage(`there is no tool ${JSON.stringify(name)}.${suggestion(name, names)}`);
}

/** A wrong value is named by its type alone, since it may be a password. */
function checked(
  name: string,
  { type, variadic, minimum, choices, optional, json }: Parameter,
  given: unknown,
): unknown {
  const asText = (each: unknown): unknown => (json && typeof each !== 'string' ? JSON.stringify(each) : each);
  const value = variadic || typeof given !== 'number' ? given : asText(given);
  const wrong = (wanted: string): Error =>
    usage(`${name} must be ${wanted}, not ${Array.isArray(value) ? 'this list' : `of type ${typeof value}`}`);
  if (variadic) {
    const list = [value ?? []].flat().map(asText);
    if (!list.every((each) => typeof each === 'string')) throw wrong('a list of strings');
    if (list.length === 0 && !optional) throw usage(`${name} must not be empty`);
    return list;
  }
  if (value === undefined) return undefined;
  if (type === 'integer') {
    if (typeof value !== 'number') throw wrong('a whole number');
    return wholeNumber(name, String(value), minimum);
  }
  if (typeof value !== type) throw wrong(`a ${type}`);
  if (choices && !choices.includes(value))
    throw usage(`${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`);
  // To a command, a flag is either true or absent.
  return value === false ? undefined : value;
}

/** A call's arguments as its command takes them. Null counts as left out. Throws `invalid_command`. */
export function inputOf(tool: Tool, given: Record<string, unknown>): Input {
  const parameters = { ...tool.parameters, timeout: TIMEOUT };
  const terms = Object.entries(tool.parameters).map(([name, { optional }]) => name + (optional ? '?' : ''));
  const takes = `${tool.name} takes ${terms.length > 0 ? `{ ${terms.join(', ')} }` : 'no arguments'}`;
  const stray = Object.keys(given).find((name) => !Object.hasOwn(parameters, name));
  if (stray !== undefined)
    throw usage(
      `unknown argument ${JSON.stringify(stray)}.${suggestion(stray, Object.keys(parameters))} ${takes}`,
    );
  const input: Input = {};
  for (const [name, parameter] of Object.entries<Parameter>(parameters)) {
    const value = given[name] ?? undefined;
    if (value === undefined && !parameter.optional) throw usage(`the argument ${name} is missing. ${takes}`);
    input[name] = checked(name, parameter, value);
  }
  return input;
}
