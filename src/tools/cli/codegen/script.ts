/** Scripts from the command line as functions, which the app runs and `codegen` prints. */
import { bodyOf, givesValue, isBody, isScript, returningLast } from '../../../client/calls/source-function';
import { Failure, failureOf } from '../output/failure';
import type { Passwords } from '../session/passwords';
import { literal } from './code';

/** The parameters that bring those of `names` into scope that a script uses and does not declare. */
function parametersFor(script: string, names: string[]): string {
  const words = new Set(script.match(/(?<![\w$'"]|(?<!\.)\.)[\w$]+/g));
  const declares = (name: string): boolean => isBody(script) && !isBody(script, name);
  const needs = (name: string): boolean => words.has(name) && !declares(name);
  const used = names.filter(needs);
  const pattern = used.length > 0 ? `{ ${used.join(', ')} }` : '';
  return needs('electron') ? `electron${pattern && `, ${pattern} = electron`}` : pattern;
}

/** The body of an arrow function for a script: the bare expression where that is valid, as it reads best in a test. */
function arrowBody(script: string, evaluator?: string): string {
  const source = script.trim().replace(/;$/, '');
  // Without brackets, a brace would open a block, a comma would end the function, and a comment would hide what follows.
  const bare = !/^\{|\/\//.test(source) && isScript(`class A { a = async () => ${source}; }`);
  if (bare && givesValue(source)) return source;
  // As in a console, statements with `await` give the value of the last one too.
  const awaiting = !isScript(script) && isBody(script) ? returningLast(script, isBody) : undefined;
  try {
    return `{ ${awaiting ?? bodyOf(script, evaluator)}\n}`;
  } catch (error) {
    throw new Failure('eval_error', failureOf(error).message);
  }
}

/** A script that is written as a function gets called. One that only gives a function, as `a.onclick = f`, does not. */
function called(script: string, argument: string): string {
  const source = script.trim().replace(/;$/, '');
  const written = /^(async\b\s*)?(function\b[^]*\}$|(\([^()]*\)|[\w$]+)\s*=>)/.test(source);
  return written && givesValue(source)
    ? `(${source}${source.includes('//') ? '\n' : ''})(${argument})`
    : script;
}

function arrow(parameters: string, script: string, evaluator?: string): string {
  return `${/\bawait\b/.test(script) ? 'async ' : ''}(${parameters}) => ${arrowBody(script, evaluator)}`;
}

/** The source of a function that runs `script` in a page's global scope. */
export function forPage(script: string): string {
  return arrow('', called(script, ''));
}

/** The source of a function that runs `script` in main, where `names` are the members of `electron`. */
export function forMain(script: string, names: string[]): string {
  const source = called(script, 'electron');
  return arrow(parametersFor(source, names), source, 'eval');
}

/** A function as it goes into a test: as a string only if it holds a password, or if indenting could change a text in it. */
export function inTest(source: string, passwords: Passwords): string {
  const { code } = passwords.coded(source);
  if (code !== literal(source)) return code;
  return /[\r\n]/.test(source) && /`|\\[\r\n]/.test(source) ? literal(source) : source;
}
