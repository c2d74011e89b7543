import { clip, preview } from '../../protocol/text/preview';
import { Callback } from '../callback';
import { recordingOf, type RecordedStep, type Recording } from './recording';

const CONTEXT = 100;

function special(value: unknown): string | undefined {
  const recording = recordingOf(value);
  if (recording) return clip(printChain(recording), 80);
  return value instanceof Callback ? `callback(${preview(value.fn)})` : undefined;
}

/** Arguments as the test wrote them, shortened. */
export function printArguments(args: readonly unknown[]): string {
  const shown = args.slice(0, 10).map((value) => preview(value, special));
  return shown.join(', ') + (args.length > 10 ? ', …' : '');
}

/** A property read as the test wrote it. */
export function printKey(key: string): string {
  if (/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key)) return `.${key}`;
  return /^\d+$/.test(key) ? `[${key}]` : `[${preview(key)}]`;
}

function printStep(step: RecordedStep): string {
  if (step.label !== undefined) return step.label;
  const key = step.key ?? '';
  if (step.op === 'get') return printKey(key);
  const args = printArguments(
    step.args ?? (step.op === 'wait' ? [step.ms] : step.op === 'collect' ? [key] : []),
  );
  if (step.op === 'call') return `(${args})`;
  return `${step.op === 'set' ? printKey(key) : ''}._${step.op}(${args})`;
}

/** A chain as the test wrote it. */
export function printChain(recording: Recording): string {
  return recording.origin.name + recording.steps().map(printStep).join('');
}

/** A chain with one step marked, and the expression that ends at that step. */
export function printMarked(recording: Recording, index: number): { subject: string; picture: string } {
  const steps = recording.steps();
  const from = Math.max(0, index - CONTEXT);
  const printed = steps.slice(from, index + CONTEXT).map(printStep);
  let before = recording.origin.name + printed.slice(0, Math.max(0, index - from)).join('');
  let marked = printed[index - from] ?? '';
  if (marked === '')
    return { subject: before, picture: `  ${before}${clip(printed.slice(1).join(''), CONTEXT)}` };
  if (marked.startsWith('.')) [before, marked] = [`${before}.`, marked.slice(1)];
  else if (steps[index]?.op === 'call' && steps[index - 1]?.op === 'get') {
    // A call is marked together with its name.
    const name = (printed[index - from - 1] ?? '').replace(/^\./, '');
    [before, marked] = [before.slice(0, before.length - name.length), name + marked];
  }
  if (before.length > CONTEXT) before = `…${before.slice(-CONTEXT)}`;
  const after = clip(printed.slice(index - from + 1).join(''), CONTEXT);
  return {
    subject: before + marked,
    picture: `  ${before}${marked}${after}\n  ${' '.repeat(before.length)}${'^'.repeat(marked.length)}`,
  };
}
