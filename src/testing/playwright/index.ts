/** The entry `penning/playwright`: what a suite imports from `@playwright/test`, on Penning. */
import type * as Playwright from '@playwright/test';
import { _electron as launcher } from './electron';
import { createExpect } from './runner/expect';
import { missing, peer } from './runner/peer';
import { createTest, type Test } from './runner/test';
import type { Electron } from './types';
import { refuseTheRest } from './unsupported/refuse';

export { errors } from './errors';
export type * from '@playwright/test';
export type * from './types';
export type { Electron, ElectronApplication } from './types';
export type { PenningOptions } from './runner/test';

/** Playwright's `test`, with the fixtures `app` and `page`. It starts no browser. */
export const test: Test = peer ? createTest(peer.test) : missing('test');
export default test;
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
/** Playwright's own. */
export const devices: typeof Playwright.devices = peer?.devices ?? missing('devices');
/** Penning starts no browser: each method fails with `unsupported`. */
export const chromium = refuseTheRest({}, 'BrowserType') as Playwright.BrowserType;
export { chromium as firefox, chromium as webkit };
/** Each method fails with `unsupported`. Use `page.request`, or the fixture `request`. */
export const request = refuseTheRest({}, 'APIRequest') as Playwright.APIRequest;
/** Each method fails with `unsupported`. Set `testIdAttribute` in the config. */
export const selectors = refuseTheRest({}, 'Selectors') as Playwright.Selectors;
