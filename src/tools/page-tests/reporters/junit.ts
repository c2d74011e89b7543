import { titleOf, totalsOf, type FileResult, type TestResult } from '../results';
import { explain, type Format } from './format';

/** XML cannot hold most control characters or half a surrogate pair, not even as a reference. */
function text(value: string): string {
  return value
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(
      /[&<>"\r]/g,
      (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[sign] ?? '&#13;',
    );
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === undefined
        ? ''
        : ` ${name}="${text(String(value)).replaceAll('\n', '&#10;').replaceAll('\t', '&#9;')}"`,
    )
    .join('');
}

function counts(files: FileResult[]): Record<string, number> {
  const { passed, failed, skipped } = totalsOf(files);
  const time = files.reduce((sum, { ms }) => sum + ms, 0) / 1000;
  return { tests: passed + failed + skipped, failures: failed, errors: 0, skipped, time };
}

function testCase(file: FileResult, { suite, name, status, ms, problems }: TestResult): string {
  const [first] = problems;
  const start = `    <testcase${attributes({ classname: suite || titleOf(file), name, time: ms / 1000, ...first?.location })}`;
  if (status === 'passed') return `${start}/>`;
  const details = text(problems.map((problem) => explain(problem)).join('\n\n'));
  const inner = first
    ? `<failure${attributes({ message: first.message })}>${details}</failure>`
    : '<skipped/>';
  return `${start}>\n      ${inner}\n    </testcase>`;
}

/** JUnit's XML, with a suite for each file. */
export function junit(): Format {
  return {
    file: () => [],
    end: (results) => [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<testsuites${attributes(counts(results))}>`,
      ...results.flatMap((file) => [
        `  <testsuite${attributes({ name: titleOf(file), ...counts([file]) })}>`,
        ...file.tests.map((test) => testCase(file, test)),
        ...(file.output ? [`    <system-out>${text(file.output)}</system-out>`] : []),
        '  </testsuite>',
      ]),
      '</testsuites>',
    ],
  };
}
