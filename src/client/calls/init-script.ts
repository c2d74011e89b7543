import { readFileSync } from 'node:fs';
import path from 'node:path';
import { sourceOf } from '../../chain/record/arguments';
import { invalidArgument, messageOf } from '../../protocol/errors';
import { factoryScript } from '../../protocol/wire/envelopes';
import { wrong } from './checks';
import { syntaxFault } from './source-function';

/** A script for pages: a function, its text, or a file. */
export type InitScript<Arg = never> = ((arg: Arg) => unknown) | string | { path?: string; content?: string };

function readScript(file: string): string {
  try {
    const bytes = readFileSync(file);
    const mark = bytes.toString('hex', 0, 2);
    const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^#!/, '//');
  } catch (error) {
    throw invalidArgument(`cannot read the init script ${file} as UTF-8 or UTF-16: ${messageOf(error)}`);
  }
}

function argumentText(arg: unknown): string {
  try {
    // As text for `JSON.parse`, in which a key `__proto__` stays a key.
    const json = JSON.stringify(arg) as string | undefined;
    return json === undefined ? '' : `JSON.parse(${JSON.stringify(json)})`;
  } catch (error) {
    throw invalidArgument(`an init script's argument must fit in JSON: ${messageOf(error)}`);
  }
}

/** The statements that a page runs for an init script. A relative path starts at `cwd`. */
export function initScriptSource(script: unknown, arg?: unknown, cwd = '.'): string {
  if (typeof script === 'function')
    return `${factoryScript(sourceOf(script))}((fn) => fn)(${argumentText(arg)})`;
  if (arg !== undefined)
    throw invalidArgument('only an init script that is a function takes an argument. Pass a function');
  const { content = script, path: file } = Object(script) as { content?: unknown; path?: unknown };
  const read = typeof file === 'string' ? () => readScript(path.resolve(cwd, file)) : undefined;
  const source = typeof content === 'string' ? content : read?.();
  if (source === undefined)
    throw wrong('an init script', 'a function, a string, { content } or { path }', script);
  const fault = syntaxFault(source) && syntaxFault(`(() => {\n${source}\n})`);
  if (fault) throw invalidArgument(`the init script is not valid JavaScript: ${fault}`);
  return source;
}
