/** `--help`, `--version` and unknown commands. It loads only for them; commander lays the help out. */
import { Command } from 'commander';
import { version } from '../../../../package.json';
import { usage } from '../output/failure';
import { usageOf, type Definition, type Outcome } from './definition';
import { flagsOf, GLOBAL_OPTIONS, type ParameterTable } from './parameters';
import { unknown, type CommandLine } from './parser';

/** The commands that only group others. */
const GROUPS: Record<string, string> = {
  editor: 'Write or read a Monaco or contenteditable editor',
  get: 'Read a text, a value, an attribute, a count, the title or the address',
  window: 'List the pages, or switch to one',
  frame: "List the page's frames, or switch to one",
  target: 'List all pages and iframes, or switch to one',
  menu: 'List or click native menus',
  dialog: 'Answer or list native dialogs',
  ipc: 'List or send the messages between main and the pages',
  trace: 'Record commands as one HTML file',
};

function withOptions(parent: Command, options?: ParameterTable): Command {
  for (const [name, option] of Object.entries({ ...GLOBAL_OPTIONS, ...options }))
    parent.option(flagsOf(name, option), option.description);
  return parent;
}

/** A command in a list. Every command has options, so they are not mentioned. */
function subcommandTerm(listed: Command): string {
  const members = listed.commands.map((member) => member.name()).join('|');
  return `${listed.name()} ${members || listed.usage().replace(/^\[options\] ?/, '')}`.trim();
}

const memberOf = (parent: Command, word = ''): Command | undefined =>
  parent.commands.find((member) => member.name() === word);

function programOf(definitions: Definition[]): Command {
  const program = withOptions(new Command('penning'))
    .description('Drive an Electron app, one command for each action')
    .version(version)
    .configureHelp({ subcommandTerm });
  for (const definition of definitions) {
    const [first = '', second] = definition.name.split(' ');
    const group =
      second && (memberOf(program, first) ?? program.command(first).description(GROUPS[first] ?? ''));
    const added = (group || program).command(usageOf(definition).slice(group ? first.length + 1 : 0));
    withOptions(added, definition.options).description(definition.summary);
  }
  return program;
}

/** Answers a command line that runs no command. Throws `invalid_command` unless it asks for help or the version. */
export function help({ words, options, definition }: CommandLine, definitions: Definition[]): Outcome {
  if (words[0] === '--version' || words[0] === '-V') return { data: { version }, text: version };
  const asked = options.help !== undefined || words.includes('help');
  let topic = programOf(definitions);
  let prefix = '';
  for (const word of words.filter((each) => each !== 'help')) {
    const member = memberOf(topic, word);
    if (!member && asked) break;
    if (!member) {
      const known = topic.commands.map((each) => each.name());
      throw usage(`${unknown(word, known)}\nRun penning --help for the commands`);
    }
    [topic, prefix] = [member, `${prefix}${word} `];
  }
  const covered = definition ? [definition] : definitions.filter(({ name }) => `${name} `.startsWith(prefix));
  const lines = covered.flatMap(({ examples }) => (covered.length > 1 ? examples.slice(0, 1) : examples));
  const text = [topic.helpInformation(), 'Examples:', ...lines.map((line) => `  penning ${line}`)].join('\n');
  if (asked) return { data: { help: text }, text };
  throw usage(`a command is missing\n\n${text}`);
}
