/** Scripts from the command line as functions, which the app runs and `codegen` prints. */
import { literal } from './code';
import { Failure } from './failure';

/** Why a text does not compile. Nothing is run. */
function faultIn(source: string): string | undefined {
  const { Script } = require('node:vm') as typeof import('node:vm');
  try {
    new Script(source);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

const compiles = (source: string): boolean => faultIn(source) === undefined;
const isExpression = (source: string): boolean =>
  compiles(`async () => (${source}\n)`) && compiles(`async () => [${source}\n]`);

/** The parameters that bring those of `names` into scope that a script uses and does not declare. */
function parametersFor(script: string, names: string[]): string {
  const words = new Set(script.match(/(?<![\w$'"]|(?<!\.)\.)[\w$]+/g));
  const declares = (name: string): boolean =>
    compiles(`async () => {${script}\n}`) && !compiles(`async (${name}) => {${script}\n}`);
  const needs = (name: string): boolean => words.has(name) && !declares(name);
  const used = names.filter(needs);
  const pattern = used.length > 0 ? `{ ${used.join(', ')} }` : '';
  return needs('electron') ? `electron${pattern && `, ${pattern} = electron`}` : pattern;
}

/** The body of an arrow function for a script. Statements give the value of the last one, as in a console. */
function bodyFor(script: string, evaluator: string): string {
  const source = script.trim().replace(/;$/, '');
  // A comment at the end would swallow what closes the body.
  const end = source.includes('//') ? '\n' : '';
  if (isExpression(source)) {
    // Without brackets, a brace would open a block and a comma would end the function.
    const bare = !end && !source.startsWith('{') && compiles(`class A { a = async () => ${source}; }`);
    return bare ? source : `(${source}${end})`;
  }
  const cut = source.lastIndexOf(';') + 1;
  const [first, last] = [source.slice(0, cut), source.slice(cut).trim()];
  const split = `{ ${first} return ${last}; }`;
  // What `var` and `function` declare must become global in a page.
  const plain = !/\/[/*]|\b(var|function|class)\b/.test(source) && !last.startsWith('{');
  if (plain && isExpression(last) && compiles(`async () => {${first}}`) && compiles(`async () => ${split}`))
    return split;
  const fault = faultIn(script);
  if (fault === undefined) return `${evaluator}(${literal(script)})`;
  if (compiles(`async () => {${script}\n}`)) return `{ ${script.trim()}${end} }`;
  throw new Failure('eval_error', `the source is not valid JavaScript: ${fault}`);
}

/** A script that is written as a function gets called. One that only gives a function, as `a.onclick = f`, does not. */
function called(script: string, argument: string): string {
  const source = script.trim().replace(/;$/, '');
  const written = /^(async\b\s*)?(function\b[^]*\}$|(\([^()]*\)|[\w$]+)\s*=>)/.test(source);
  return written && isExpression(source)
    ? `(${source}${source.includes('//') ? '\n' : ''})(${argument})`
    : script;
}

function arrow(parameters: string, script: string, evaluator: string): string {
  return `${/\bawait\b/.test(script) ? 'async ' : ''}(${parameters}) => ${bodyFor(script, evaluator)}`;
}

/** The source of a function that runs `script` in a page's global scope. */
export function forPage(script: string): string {
  return arrow('', called(script, ''), '(0, eval)');
}

/** The source of a function that runs `script` in main, where `names` are the members of `electron`. */
export function forMain(script: string, names: string[]): string {
  const source = called(script, 'electron');
  return arrow(parametersFor(source, names), source, 'eval');
}

/** A function as it goes into a test: as a string only if indenting its lines could change a text in it. */
export function inTest(source: string): string {
  return /[\r\n]/.test(source) && /`|\\[\r\n]/.test(source) ? literal(source) : source;
}

/** What `waitForFunction` gets for a script, and the same as code. It knows best how to repeat one that needs `eval`. */
export function forWaiting(script: string): { source: string; code: string } {
  const source = forPage(script);
  return source.includes('(0, eval)(')
    ? { source: script, code: literal(script) }
    : { source, code: inTest(source) };
}
