import { runInThisContext, Script } from 'node:vm';
import type { TestFunction } from '../../protocol/commands/page';
import { messageOf, PenningError } from '../../protocol/errors';

/** How many places, from the end, are tried as the start of the last statement. */
const MAX_CUTS = 200;
const NO_EVAL =
  "the page's Content Security Policy forbids eval, which this source needs. End it with an expression, or give its value with return";

/** Why source does not compile as a script, if it does not. */
export function syntaxFault(script: string): string | undefined {
  try {
    new Script(script);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Whether source compiles as a script. Nothing is run. */
export const isScript = (source: string): boolean => syntaxFault(source) === undefined;

/** Whether source compiles as the body of an async function, where `await` and `return` are allowed. */
export function isBody(source: string, parameters = ''): boolean {
  try {
    return Boolean(Reflect.construct((async (): Promise<void> => {}).constructor, [parameters, source]));
  } catch {
    return false;
  }
}

/** Whether source is one expression, which may use `await`. Text cannot close both kinds of brackets around it. */
export const givesValue = (source: string): boolean =>
  isBody(`return (${source}\n)`) && isBody(`return [${source}\n]`);

/** Valid statements as a body that returns the last one, if that is an expression. */
export function returningLast(statements: string, compiles = isScript): string | undefined {
  const trimmed = statements.replace(/;\s*(\/\/.*\s*)?$/, '');
  const source = compiles(trimmed) ? trimmed : statements;
  // With no semicolon, only a word is sure to begin a statement and not to continue one.
  const cuts = [...source.matchAll(/;|[\n}](?=\s*[\w$])/g)].slice(-MAX_CUTS).reverse();
  for (const { index } of cuts) {
    const [first, last] = [source.slice(0, index + 1), source.slice(index + 1)];
    if (/^\s*(\{|(async\s+)?function\b|class\b)/.test(last) || !givesValue(last)) continue;
    // A stray bracket does no harm only if the cut is in a comment.
    if (compiles(first) && !compiles(`${first})`)) return `${first};return (${last}\n)`;
  }
  return undefined;
}

/**
 * Statements give the value of the last one, as in a console. A page's policy forbids `eval` once a call has had to
 * wait, so it serves only for the value of a block, and to make what `var` and `function` declare global.
 */
function bodyOfStatements(source: string, evaluator: string): string {
  const plain = returningLast(source);
  if (plain !== undefined && !/\b(var|function)\b/.test(source)) return plain;
  const otherwise = plain ?? `throw new EvalError(${JSON.stringify(NO_EVAL)})`;
  return `try { (0, eval)('0') } catch { return (async () => {${otherwise}})() } return ${evaluator}(${JSON.stringify(source)})`;
}

/** Source as the body of an async function that gives its value. With the `evaluator` `eval`, it sees the parameters. */
export function bodyOf(source: string, evaluator = '(0, eval)'): string {
  const expression = source.replace(/;\s*$/, '');
  if (givesValue(expression)) return `return (${expression}\n)`;
  const fault = syntaxFault(source);
  if (fault === undefined) return bodyOfStatements(source, evaluator);
  if (isBody(source)) return source;
  throw new PenningError('invalid_argument', `the source is not valid JavaScript: ${fault}`);
}

/** What `evaluate` runs: a function as it is, or source as a function. Source that gives a function is called. */
export function toFunction(code: unknown): TestFunction {
  if (typeof code === 'function') return code as TestFunction;
  if (typeof code !== 'string')
    throw new PenningError('invalid_argument', 'expected a function, or its source as a string');
  const value = `(async () => {${bodyOf(code)}\n})()`;
  // Only compiled here. It runs in the app.
  return runInThisContext(
    `(async function () { return ((value) => typeof value === 'function' ? value(...arguments) : value)(await ${value}) })`,
  ) as TestFunction;
}
