import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { GLOBAL_OPTIONS, wordsOf, type Arranged } from './arrange';
import type { Definition, Options, Outcome } from './definition';
import { usage } from './failure';

/** The commands that only group others. */
const GROUPS: Record<string, string> = {
  editor: 'Write or read a Monaco or contenteditable editor',
  get: 'Read a text, a value, the title or the address',
  window: 'List the pages, or switch to one',
  frame: "List the page's frames, or switch to one",
  target: 'List all pages and iframes, or switch to one',
  menu: 'List or click native menus',
  dialog: 'Answer or list native dialogs',
};

/** A command that is ready to run. */
export interface Invocation {
  definition: Definition;
  operands: string[];
  options: Options;
}

function withOptions(command: Command, options: Record<string, string>): Command {
  for (const [flags, meaning] of Object.entries(options)) command.option(flags, meaning);
  return command;
}

/** What follows a command's name in a list. Every command has options, so they are not mentioned. */
function operandsOf(command: Command): string {
  const members = command.commands.map((member) => member.name());
  return members.join('|') || command.usage().replace(/^\[options\] ?/, '');
}

function addExamples(command: Command, lines: string[]): void {
  command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  penning ${line}`).join('\n')}`);
}

function groupIn(program: Command, name: string, all: Definition[]): Command {
  const known = program.commands.find((command) => command.name() === name);
  if (known) return known;
  const group = program.command(name).description(GROUPS[name] ?? '');
  const members = all.filter((definition) => wordsOf(definition)[0] === name);
  addExamples(
    group,
    members.flatMap(({ examples }) => examples.slice(0, 1)),
  );
  return group;
}

/** Reads a command line. It gives an outcome for `--help` and `--version`, and throws `invalid_command`. */
export function parse({ argv, definition: wanted }: Arranged, all: Definition[]): Invocation | Outcome {
  let printed = '';
  const write = (text: string): void => void (printed += text);
  const program = withOptions(new Command('penning'), GLOBAL_OPTIONS)
    .description('Drive an Electron app, one command for each action')
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => `${command.name()} ${operandsOf(command)}`.trim() })
    .configureOutput({ writeOut: write, writeErr: write, outputError: () => undefined });
  addExamples(
    program,
    all.flatMap(({ examples }) => examples.slice(0, 1)),
  );

  let invocation: Invocation | undefined;
  for (const definition of wanted ? [wanted] : all) {
    const [first = '', second] = wordsOf(definition);
    const parent = second ? groupIn(program, first, all) : program;
    const command = parent.command(definition.usage.slice(second ? first.length + 1 : 0));
    withOptions(command, { ...GLOBAL_OPTIONS, ...definition.options })
      .description(definition.summary)
      .action(() => void (invocation = { definition, operands: command.args, options: command.opts() }));
    addExamples(command, definition.examples);
  }

  try {
    program.parse(argv, { from: 'user' });
    return invocation as Invocation;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    const text = printed.trimEnd();
    if (error.code === 'commander.version') return { data: { version }, text };
    if (error.exitCode === 0) return { data: { help: text }, text };
    if (error.code === 'commander.help') throw usage(`a command is missing\n\n${text}`);
    const advice = wanted
      ? `Usage: penning ${wanted.usage}${wanted.freeText ? '. Quote a text, and put -- before one that is also an option' : ''}`
      : 'Run penning --help for the commands';
    throw usage(`${error.message.replace(/^error: /, '')}\n${advice}`);
  }
}
