/** The entry `penning/playwright`: what a suite imports from `@playwright/test`, on Penning. */
import type * as Playwright from '@playwright/test';
import { _electron as launcher } from './electron';
import { createExpect } from './runner/expect';
import { missing, peer } from './runner/peer';
import { createTest, type Test } from './runner/test';
import type { Electron } from './types';

export { errors } from './errors';
export type * from './types';
export type { PenningOptions } from './runner/test';

/** Playwright's `test`, with the fixtures `app` and `page`. It starts no browser. */
export const test: Test = peer ? createTest(peer.test) : missing('test');
/** Playwright's `expect`, for Penning's locators and pages. */
export const expect: typeof Playwright.expect = peer ? createExpect(peer.expect) : missing('expect');
/** Playwright's own. */
export const defineConfig: typeof Playwright.defineConfig = peer?.defineConfig ?? missing('defineConfig');
/** Playwright's own. */
export const mergeTests: typeof Playwright.mergeTests = peer?.mergeTests ?? missing('mergeTests');
/** Playwright's own. */
export const mergeExpects: typeof Playwright.mergeExpects = peer?.mergeExpects ?? missing('mergeExpects');
/** Playwright's launcher of Electron apps. It works without `@playwright/test`. */
export const _electron = launcher as unknown as Electron;
