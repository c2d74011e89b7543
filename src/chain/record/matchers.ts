import { placeOf, type CallSite } from './site';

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
