import { decodeText, readText } from '../../page-tests/text-file';
import { forMain, forPage, inTest } from '../codegen/script';
import { command, type Definition, type Outcome } from '../command-line/definition';
import { optional, string } from '../command-line/parameters';
import { failureOf, usage } from '../output/failure';
import { toJson } from '../output/json';
import { Passwords } from '../session/passwords';
import type { Session } from '../session/session';

const options = { file: string('path', 'read the script from this file') };

/** The script that was given, or else the text of a file or, for `-`, of stdin. */
async function scriptOf(
  session: Session,
  { script, file }: { script?: string; file?: string },
): Promise<string> {
  if (script === undefined && file === undefined)
    throw usage("missing required argument 'script'. Give it, or --file <path>, or - to read it from stdin");
  if (script !== undefined && file !== undefined) throw usage('give a script or --file, not both');
  if (script !== undefined && script !== '-') return script;
  const source = file === undefined || file === '-' ? 'stdin' : file;
  let text: string;
  try {
    ({ text } = file === source ? readText(file) : decodeText(await session.stdin()));
  } catch (error) {
    throw usage(`the script could not be read from ${source}: ${failureOf(error).message}`);
  }
  if (text.trim() === '') throw usage(`${source} is empty, so there is no script to run`);
  if (text.includes('\0'))
    throw usage(`${source} is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8`);
  // A file for Node may start with the line that names its interpreter.
  return text.replace(/^#!.*/, '').replace(/\r\n?/g, '\n');
}

/** A value from the app, as `eval` prints it. */
export function outcomeOf(value: unknown): Outcome {
  const result = toJson(value);
  const text = typeof result === 'string' ? result : (JSON.stringify(result, null, 2) ?? 'undefined');
  return { data: { result }, text };
}

/** Runs in main. Some of these names are inherited, and reading one before the app is ready throws. */
function namesIn(electron: object): string[] {
  const names = [electron, Object.getPrototypeOf(electron) as object].flatMap(Object.getOwnPropertyNames);
  return [...new Set(names)].filter((name) => name !== 'default');
}

/** Running JavaScript in the app. */
export const evaluating: Definition[] = [
  command({
    name: 'eval',
    arguments: { script: optional(string()) },
    options,
    summary: 'Run JavaScript in the current frame, and print its value',
    examples: ['eval document.title', 'eval "await api.load()"', 'eval --file check.js', 'eval - < check.js'],
    freeText: true,
    acts: true,
    async run(session, input) {
      const script = await scriptOf(session, input);
      const source = forPage(script);
      const value = await (await session.view()).frame.evaluate<unknown>(source);
      session.store.record(`await frame.evaluate(${inTest(source, Passwords.of(session))});`);
      return outcomeOf(value);
    },
  }),
  command({
    name: 'eval-main',
    arguments: { script: optional(string()) },
    options,
    summary:
      "Run JavaScript in the main process, with app, BrowserWindow, Electron's other modules and require",
    examples: ['eval-main "BrowserWindow.getAllWindows().length"', 'eval-main --file seed.js'],
    freeText: true,
    acts: true,
    async run(session, input) {
      const script = await scriptOf(session, input);
      const app = await session.app();
      const source = forMain(script, await app.evaluate(namesIn));
      const value = await app.evaluate<unknown>(source);
      session.store.record(`await app.evaluate(${inTest(source, Passwords.of(session))});`);
      return outcomeOf(value);
    },
  }),
];
