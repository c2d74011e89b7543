/** The matchers of locators and pages, with Playwright's meanings. Each waits in the page. */
import { SUBJECT } from '../../../client/api/internals';
import type { Locator } from '../../../client/api/locator/locator';
import type { Page } from '../../../client/api/page';
import { ariaMatchers } from '../aria';
import { locatorScreenshot } from '../screenshot';
import { toHaveJSProperty } from './property-matcher';
import { stateMatchers } from './state-matchers';
import { textMatchers } from './text-matchers';

export { pageMatchers } from './page-matchers';

/** The matchers of a locator. */
export const locatorMatchers = {
  ...stateMatchers,
  ...textMatchers,
  toHaveJSProperty,
  ...ariaMatchers,
  /** The element looks like its baseline, a PNG file beside the test. */
  toHaveScreenshot: locatorScreenshot,
};

/** A chain is a function, and is never read here: it would record the read. */
function kindOf(value: unknown): string | undefined {
  return typeof value === 'object' ? (value as Partial<Locator> | null)?.[SUBJECT]?.kind : undefined;
}

/** Whether a value is a locator, from whichever bundle. */
export const isLocator = (value: unknown): value is Locator => kindOf(value) === 'locator';

/** Whether a value is a page, from whichever bundle. */
export const isPage = (value: unknown): value is Page => kindOf(value) === 'page';
