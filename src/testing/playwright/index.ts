/** The entry `penning/playwright`: what a suite imports from `@playwright/test`, on Penning. */
import * as playwright from '@playwright/test';
import { matchers } from '../index';
import { _electron as launcher } from './electron';
import type { Electron } from './types';

export { errors } from './errors';
export type * from './types';
export const { test, defineConfig } = playwright;
export const expect = playwright.expect.extend(matchers);
export const _electron = launcher as unknown as Electron;
