/** The entry `penning/playwright`: what a suite imports from `@playwright/test`, on Penning. */
import * as playwright from '@playwright/test';
import { matchers } from '../index';

export type * from './types';
export const { test, defineConfig } = playwright;
export const expect = playwright.expect.extend(matchers);
