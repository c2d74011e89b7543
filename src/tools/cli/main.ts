/** The `penning` command. */
import { usageOf, type Outcome } from './command-line/definition';
import { inputOf, parse, type CommandLine } from './command-line/parser';
import { COMMANDS } from './commands/all';
import { print } from './output/print';
import { failureOf } from './output/failure';
import { describeOpened } from './session/opened';
import { Session } from './session/session';

async function run(line: CommandLine): Promise<Outcome> {
  const { definition } = line;
  // Loading commander would add a tenth to the time of the usual command.
  if (!definition || line.options.help)
    return (require('./command-line/help') as typeof import('./command-line/help')).help(line, COMMANDS);
  const input = inputOf(definition, line);
  const session = new Session(input);
  session.debug(usageOf(definition));
  try {
    return (await definition.run(session, input)) ?? {};
  } catch (error) {
    session.debug((error as Error | undefined)?.stack ?? String(error));
    throw error;
  } finally {
    session.debug('done');
  }
}

async function main(): Promise<number> {
  const line = parse(process.argv.slice(2), COMMANDS);
  try {
    const { data: own, text, opened, note } = await run(line);
    const data = { ...own, opened };
    await print(2, note);
    await print(2, opened && describeOpened(opened));
    await print(1, line.options.json ? JSON.stringify({ success: true, data }) : text);
    return 0;
  } catch (error) {
    const { code, message, data } = failureOf(error);
    if (line.options.json) await print(1, JSON.stringify({ success: false, error: code, message, data }));
    else await print(2, `${code}: ${message}`);
    return 1;
  }
}

// The server treats the end of the connection as a goodbye, so there is nothing to wait for.
void main().then((code) => process.exit(code));
