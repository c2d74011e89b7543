/** The entry `penning/test`: assertions that wait, and a fixture for any test runner. */
export { fixture, type FixtureOptions, type Fixtures, type WithApp } from './fixture/index';
export { expect } from './expect';
export { matchers } from './expect/runner-matchers';
export type { Assertions, Expect, LocatorAssertions, PageAssertions } from './expect/types/expect';
