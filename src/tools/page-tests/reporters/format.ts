import { diffArrays } from 'diff';
import type { FileResult, Problem } from '../results';

/** Equal lines shown on each side of a change. */
const CONTEXT = 3;
/** Comparing two long, unlike texts takes quadratic time. */
const MAX_EDITS = 2000;

/** One way to print a run, as lines. */
export interface Format {
  file(result: FileResult): string[];
  end(results: FileResult[]): string[];
}

/** The lines that differ, under a legend: `-` for the expected value, `+` for the actual one. */
function diffOf({ expected, actual }: Problem): string[] {
  if (expected === undefined || actual === undefined) return [];
  const [before, after] = [expected.split('\n'), actual.split('\n')];
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const lines = parts.flatMap(({ value, added, removed }) => {
    const long = !added && !removed && value.length > 2 * CONTEXT + 1;
    const shown = long ? [...value.slice(0, CONTEXT), '…', ...value.slice(-CONTEXT)] : value;
    return shown.map((line) => `${added ? '+' : removed ? '-' : ' '} ${line}`);
  });
  return ['- expected', '+ actual', '', ...lines];
}

/** A problem in full: its message, its diff and where it happened. `paint` may colour the diff's lines. */
export function explain(problem: Problem, paint = (line: string): string => line): string {
  const { during, message, stack, location } = problem;
  const where = stack ?? (location && `at ${location.file}:${location.line}`);
  return [during ? `In ${during}: ${message}` : message, diffOf(problem).map(paint).join('\n'), where]
    .filter(Boolean)
    .join('\n\n');
}

/** A text's lines, each behind a prefix. */
export function prefixed(prefix: string, text: string): string[] {
  return text === ''
    ? []
    : text
        .trimEnd()
        .split(/\r\n|[\r\n\u2028\u2029]/)
        .map((line) => (prefix + line).trimEnd());
}
