/** The entry `penning/test`: assertions that wait, and a fixture for any test runner. */
export { fixture, type FixtureOptions, type Fixtures, type WithApp } from './fixture/index';
