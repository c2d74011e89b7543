/** The command line's texts, reworded for someone who calls tools. */
import { longFlag, type ParameterTable } from '../../cli/command-line/parameters';

/** What rewording needs of a tool. */
interface Named {
  name: string;
  parameters: ParameterTable;
}

/** The name of a command's tool, such as `eval_main` or `get_text`. */
export const toolName = (command: string): string => command.replace(/[- ]/g, '_');

/** Turns `penning target switch` into `target_switch`, and the `--scope-selector` of `tool` into `scopeSelector`. */
export function inToolTerms(text: string, tools: Named[], tool?: Named): string {
  const commands = tools.map(({ name }) => name.replaceAll('_', '[- ]')).sort((a, b) => b.length - a.length);
  const names = [...Object.keys(tool?.parameters ?? {}), 'timeout'];
  const nameOf = (flag: string): string =>
    names.find((name) => flag === longFlag(name) || flag === `-${tool?.parameters[name]?.short}`) ?? flag;
  return text
    .replace('page.reload()', 'The tool reload')
    .replace(/\bpenning window switch (\d+)/g, 'window_switch { index: $1 }')
    .replace(
      new RegExp(`(\\b[Rr]un )?\\bpenning (${commands.join('|')})\\b(?: <\\w+>)?`, 'g'),
      (_all, run = '', command: string) =>
        `${run && (run === 'Run ' ? 'Call ' : 'call ')}${toolName(command)}`,
    )
    .replace(/(?<=^|[ (])(--[a-z-]+|-e)(?: <\w+>)?(?=$|[ ,.;:)])/gm, (all, flag: string) =>
      nameOf(flag) === flag ? all : nameOf(flag),
    );
}
