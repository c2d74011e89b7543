import { encodeArguments } from '../../protocol/codec/encode';
import { isNative, quote } from '../../protocol/codec/quote';
import { invalidArgument } from '../../protocol/errors';
import { MAX_DEPTH, MAX_STEPS, tooDeep, tooManySteps } from '../../protocol/limits';
import { clip } from '../../protocol/text/preview';
import { Callback } from '../callback';
import { chainText, recordingOf, type RecordedStep, type Recording, type Scope } from './recording';

/** Whether `source` is one JavaScript expression. Nothing is run. */
function isExpression(source: string): boolean {
  try {
    // Two kinds of brackets, so that text cannot close the one around it.
    for (const body of [`(${source}\n)`, `[${source}\n]`]) Reflect.construct(Function, [body]);
    return true;
  } catch {
    return false;
  }
}

const sources = new WeakMap<object, string>();

/** A function as an expression. A method such as `save() {}` is not one as it stands. */
export function sourceOf(fn: object): string {
  let source = sources.get(fn);
  if (source !== undefined) return source;
  const written = Function.prototype.toString.call(fn);
  source = [written, `Object.values({${written}})[0]`].find(isExpression);
  if (source === undefined) {
    const { name } = fn as { name: string };
    // Built-ins such as Boolean exist in the app too.
    if (isNative(fn) && (globalThis as Record<string, unknown>)[name] === fn)
      return `globalThis[${quote(name)}]`;
    throw invalidArgument(
      `the function ${name || clip(written, 40)} has no source that can run in the app; a bound or built-in one has none. Wrap it in callback() to run it in the test`,
    );
  }
  sources.set(fn, source);
  return source;
}

function linkText(value: object, recording: Recording | undefined, scope: Scope): string | undefined {
  if (recording) {
    if (recording.size > MAX_STEPS) throw tooManySteps();
    if (recording.depth >= MAX_DEPTH) throw tooDeep();
    if (recording.lastCall) recording.origin.scope.forget(recording.lastCall);
    return `{"kind":"chain","chain":${chainText(recording.origin.kept, recording.steps())}}`;
  }
  if (typeof value === 'function') return `{"kind":"function","source":${quote(sourceOf(value))}}`;
  if (value instanceof Callback) return `{"kind":"callback","id":${scope.register((value as Callback).fn)}}`;
  return undefined;
}

/** Records a step that takes arguments. `fields` is JSON text of its other fields, each after a comma. */
export function stepWith(scope: Scope, op: RecordedStep['op'], args: unknown[], fields = ''): RecordedStep {
  const head = `{"op":"${op}"${fields}`;
  if (args.length === 0) return { op, args, text: `${head}}` };
  const links: (Recording | undefined)[] = [];
  const texts: string[] = [];
  try {
    const encoded = encodeArguments(args, (value) => {
      const recording = recordingOf(value);
      const text = linkText(value, recording, scope);
      if (text === undefined) return undefined;
      links.push(recording);
      return texts.push(text) - 1;
    });
    const text = `${head},"args":${encoded}${texts.length > 0 ? `,"links":[${texts.join(',')}]` : ''}}`;
    return { op, args, links, text };
  } catch (refusal) {
    return { op, args, text: '', refusal };
  }
}

/** Records a step that has a key and no arguments. */
export function keyedStep(op: 'get' | 'collect', key: string): RecordedStep {
  return { op, key, text: `{"op":"${op}","key":${quote(key)}}` };
}

/** Records one of Penning's own commands. */
export function commandStep(scope: Scope, name: string, args: unknown[]): RecordedStep {
  return { ...stepWith(scope, 'command', args, `,"key":"${name}"`), label: '' };
}
