import { fullName, titleOf, totalsOf, type TestResult } from '../results';
import { explain, prefixed, type Format } from './format';

/** A name must stay on its line, and must not read as a directive or, by a last brace, as the start of a subtest. */
const escaped = (name: string): string =>
  name
    .replace(/[\\#]/g, '\\$&')
    .replace(/[\r\n\u2028\u2029]+/g, ' ')
    .replace(/\{\s*$/, '{…');

/** A JSON string is also YAML, once the characters that YAML forbids or breaks lines at are escaped. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufffe\uffff]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function diagnostics({ problems, screenshot }: TestResult): string[] {
  const [first] = problems;
  if (!first) return [];
  const { message, location, expected, actual } = first;
  const fields = {
    message,
    at: location && `${location.file}:${location.line}`,
    expected,
    actual,
    screenshot,
  };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `  ${name}: ${quoted(value)}`,
  );
  return [
    '  ---',
    ...lines,
    '  ...',
    ...prefixed('# ', problems.map((problem) => explain(problem)).join('\n\n')),
  ];
}

/** TAP version 13. */
export function tap(): Format {
  let count = 0;
  const header = ['TAP version 13'];
  return {
    file: (result) => [
      ...header.splice(0),
      `# ${escaped(titleOf(result))}`,
      ...prefixed('# | ', result.output),
      ...result.tests.flatMap((test) => [
        `${test.status === 'failed' ? 'not ok' : 'ok'} ${++count} - ${escaped(fullName(test))}${test.status === 'skipped' ? ' # SKIP not run after a failure' : ''}`,
        ...diagnostics(test),
      ]),
    ],
    end(results) {
      const { passed, failed, skipped } = totalsOf(results);
      return [
        ...header.splice(0),
        `1..${count}`,
        `# tests ${count}`,
        `# pass ${passed}`,
        `# fail ${failed}`,
        `# skip ${skipped}`,
      ];
    },
  };
}
