import { fullName, titleOf, totalsOf, type FileResult, type Status, type TestResult } from '../results';
import { explain, prefixed, type Format } from './format';

const MARKS: Record<Status, [sign: string, colour: number]> = {
  passed: ['✔', 32],
  failed: ['✖', 31],
  skipped: ['-', 36],
};
const DIM = 90;

/** For people: a line for each test, then the totals, then each failure. */
export function spec(coloured: boolean): Format {
  const paint = (colour: number, text: string): string =>
    coloured ? `\u001b[${colour}m${text}\u001b[0m` : text;
  const mark = (status: Status): string => paint(MARKS[status][1], MARKS[status][0]);
  const paintDiff = (line: string): string =>
    /^[-+]/.test(line) ? paint(line.startsWith('-') ? 32 : 31, line) : line;

  function linesOf(
    { suite, name, status, ms, steps = [] }: TestResult,
    index: number,
    all: TestResult[],
  ): string[] {
    const indent = suite ? '    ' : '  ';
    return [
      ...(suite && suite !== all[index - 1]?.suite ? [`  ${suite}`] : []),
      `${indent}${mark(status)} ${name} ${paint(DIM, status === 'skipped' ? '(not run)' : `(${ms}ms)`)}`,
      ...(status === 'failed' ? steps.map((step) => `${indent}    ${mark(step.status)} ${step.text}`) : []),
    ];
  }

  function failures(results: FileResult[]): string[] {
    const failed = results.flatMap((file) =>
      file.tests.filter(({ status }) => status === 'failed').map((test) => ({ file, test })),
    );
    return failed.flatMap(({ file, test }, index) => [
      '',
      `${index + 1}) ${titleOf(file)}: ${fullName(test)}`,
      ...test.problems.flatMap((problem) => ['', ...prefixed('   ', explain(problem, paintDiff))]),
      ...(test.screenshot ? ['', `   Screenshot: ${test.screenshot}`] : []),
    ]);
  }

  return {
    file: (result) =>
      result.tests.length === 0
        ? []
        : [titleOf(result), ...prefixed('  | ', result.output), ...result.tests.flatMap(linesOf), ''],
    end(results) {
      const { passed, failed, skipped } = totalsOf(results);
      const ms = results.reduce((sum, result) => sum + result.ms, 0);
      return [
        `${paint(32, `${passed} passing`)} ${paint(DIM, `(${ms}ms)`)}`,
        ...(failed > 0 ? [paint(31, `${failed} failing`)] : []),
        ...(skipped > 0 ? [paint(36, `${skipped} not run`)] : []),
        ...failures(results),
      ];
    },
  };
}
