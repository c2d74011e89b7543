/** The tools, as derived from the definitions of the commands. */
import type { Tool as Listing } from '@modelcontextprotocol/sdk/types.js';
import type { Definition } from '../../cli/command-line/definition';
import {
  flag,
  integer,
  string,
  type Parameter,
  type ParameterTable,
} from '../../cli/command-line/parameters';
import { inToolTerms, toolName } from './wording';

/** One tool. */
export interface Tool {
  name: string;
  description: string;
  /** The command's arguments and options. Those that may be left out are `optional`. */
  parameters: ParameterTable;
  /** Undefined for `more`, which is no command. */
  definition?: Definition;
}

/** Every tool takes it. Listing it everywhere would take a tenth of the list, so only those that wait long do. */
export const TIMEOUT: Parameter = { ...integer('ms', 'in ms'), minimum: 1, optional: true };

/** Where a tool differs from its command. `without` names options that make no sense in a call. */
const DIFFERENCES: Record<string, { summary?: string; options?: ParameterTable; without?: string[] }> = {
  launch: {
    summary: 'Start an Electron app from its folder or main script (default: .). It runs until close',
    options: {
      contained: flag('default: true. false lets it use the real home and desktop'),
      timeout: TIMEOUT,
    },
  },
  screenshot: { summary: 'Take a picture of the page. With path, also save it' },
  wait: {
    summary: 'Wait for one of: a target to be visible, a time (ms as target), text, gone or fn',
    options: { timeout: TIMEOUT },
  },
  spec: { without: ['watch', 'shard', 'reporter'] },
  test: { without: ['reporter'] },
};

/** The command line describes no arguments, and this one is not plain from its name. */
const ARGUMENTS: Record<string, string> = { target: 'ref or CSS selector' };

const MORE: Tool = {
  name: 'more',
  description: 'Read on in the last answer that was cut, or search it. Nothing runs again',
  parameters: optionals({
    from: integer('index', 'the character to start at'),
    match: string('text', 'only the lines with this text, in any case'),
  }),
};

function optionals(options: ParameterTable, without: string[] = []): ParameterTable {
  const kept = Object.entries(options).filter(([name]) => !without.includes(name));
  return Object.fromEntries(kept.map(([name, option]) => [name, { ...option, optional: true }]));
}

/** A tool for each command, and `more`. */
export function toolsOf(definitions: Definition[]): Tool[] {
  const tools = definitions.map((definition): Tool => {
    const { summary = definition.summary, options, without } = DIFFERENCES[definition.name] ?? {};
    return {
      name: toolName(definition.name),
      description: summary.replace(/^Print\b/, 'Get').replace(/\bprint\b/, 'get'),
      parameters: { ...definition.arguments, ...optionals({ ...definition.options, ...options }, without) },
      definition,
    };
  });
  return [...tools, MORE];
}

/** A tool as `tools/list` gives it. */
export function listingOf(tool: Tool, _index: number, all: Tool[]): Listing {
  const parameters = Object.entries(tool.parameters);
  const schemaOf = (name: string, { type, variadic, choices, description }: Parameter): object => ({
    ...(variadic ? { type: 'array', items: { type } } : { type, enum: choices }),
    description: description ? inToolTerms(description, all, tool) : ARGUMENTS[name],
  });
  const required = parameters.filter(([, { optional }]) => !optional).map(([name]) => name);
  return {
    name: tool.name,
    description: inToolTerms(tool.description, all, tool),
    inputSchema: {
      type: 'object',
      properties: Object.fromEntries(
        parameters.map(([name, parameter]) => [name, schemaOf(name, parameter)]),
      ),
      required: required.length > 0 ? required : undefined,
    },
  };
}
