import { framesOf, placeOf, type CallSite } from './site';

/** Assertion libraries whose matchers take "a promise, or a function that returns one". */
const PACKAGES = [
  ...['expect', 'jest-jasmine2', 'jest-extended', 'expect-webdriverio', 'playwright', '@playwright/test'],
  ...['vitest', '@vitest/expect', '@rstest/core', 'chai', 'chai-as-promised', 'should', 'unexpected', 'earl'],
  ...['assert', 'assert-rejects', 'ava', 'tape-promise', 'libtap', '@tapjs/asserts', '@hapi/code', 'qunit'],
];
const MATCHER = new RegExp(
  `^node:(internal/)?assert\\b|/node_modules/(${PACKAGES.join('|')})/(?!(.*/)?node_modules/)`,
);

/** Whether a call was made by an assertion library, such as `assert.rejects`. Any other caller means its call. */
export function isMatcher(site: CallSite): boolean {
  return MATCHER.test(placeOf(site).replaceAll('\\', '/'));
}

/** The parts of Jest and Vitest that compare and print values. */
const EXPECT = /\/node_modules\/(expect|pretty-format|chai|loupe|@vitest\/(expect|utils|pretty-format))\//;

/** Whether the code at `site`, past any built-in function, is the `expect` of Jest or Vitest. */
export function isExpect(site: CallSite): boolean {
  const caller = framesOf(site).find((frame) => !frame.includes('<anonymous>)')) ?? '';
  return EXPECT.test(caller.replaceAll('\\', '/'));
}

/** The message for a chain, printed as `chain`, that the code at `site` converted or iterated as if it were its value. */
export function notAwaited(chain: string, use: symbol, site: CallSite): string {
  const rule = 'is a recorded chain, not its value: await it first';
  if (!isExpect(site)) return `${chain} ${rule}`;
  // To print a function, they read its name.
  const written = use === Symbol.iterator ? chain : chain.replace(/(\.constructor)?\.name$|\.length$/, '');
  return `${written} ${rule}, as in expect(await ${written}). Or use the expect of penning/test, which waits`;
}
