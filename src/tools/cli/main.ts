#!/usr/bin/env node
/** The `penning` command. */
import { arrange, wordsOf, type Arranged } from './arrange';
import { COMMANDS } from './commands/all';
import type { Outcome } from './definition';
import { failureOf } from './failure';
import type { Invocation } from './parser';
import { print } from './print';
import { Session } from './session';

/** A command line with nothing to parse: the right number of operands, and no option but `--json`. */
function plain({ definition, argv, json }: Arranged): Invocation | undefined {
  const dashes = argv.indexOf('--');
  if (!definition || dashes < 0) return undefined;
  const words = wordsOf(definition).length;
  if (argv.slice(words, dashes).some((option) => option !== '--json')) return undefined;
  const operands = argv.slice(dashes + 1);
  const places = definition.usage.split(' ').slice(words);
  const required = places.filter((place) => place.startsWith('<')).length;
  if (operands.length < required || operands.length > places.length) return undefined;
  return { definition, operands, options: json ? { json: 'true' } : {} };
}

async function run(arranged: Arranged): Promise<Outcome> {
  // Loading commander would add a tenth to the time of the usual command.
  const parsed =
    plain(arranged) ?? (require('./parser') as typeof import('./parser')).parse(arranged, COMMANDS);
  if (!('definition' in parsed)) return parsed;
  const { definition, operands, options } = parsed;
  const session = new Session(options);
  session.debug(`${definition.usage} with ${JSON.stringify({ operands, options })}`);
  try {
    return (await definition.run(session, operands as [string, string], options)) ?? {};
  } catch (error) {
    session.debug((error as Error | undefined)?.stack ?? String(error));
    throw error;
  } finally {
    session.debug('done');
  }
}

async function main(): Promise<number> {
  const arranged = arrange(process.argv.slice(2), COMMANDS);
  try {
    const { data = {}, text } = await run(arranged);
    await print(1, arranged.json ? JSON.stringify({ success: true, data }) : text);
    return 0;
  } catch (error) {
    const { code, message, data } = failureOf(error);
    if (arranged.json) await print(1, JSON.stringify({ success: false, error: code, message, data }));
    else await print(2, `${code}: ${message}`);
    return 1;
  }
}

// The server treats the end of the connection as a goodbye, so there is nothing to wait for.
void main().then((code) => process.exit(code));
