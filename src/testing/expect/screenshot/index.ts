import type { Locator } from '../../../client/api/locator/locator';
import type { Page } from '../../../client/api/page';
import type { PlacedExpectation, Verdict } from '../matcher';
import type * as Match from './match';
import type { PageScreenshotMatcherOptions, ScreenshotMatcherOptions } from './options';

/** A file name that ends in `.png`, or the folders that lead to one and then its name. */
type Name = string | readonly string[];

type Matcher<Options> = (
  expectation: PlacedExpectation,
  asked: Locator | Page<unknown>,
  ...args: [name: Name, options?: Options] | [options?: Options]
) => Promise<Verdict>;

/** A page's `toHaveScreenshot`. */
export const pageScreenshot: Matcher<PageScreenshotMatcherOptions> = (expectation, asked, ...args) => {
  const [first] = args;
  const named = args.length > 1 || typeof first === 'string' || Array.isArray(first);
  const [name, options] = (named ? args : [undefined, first]) as [Name?, PageScreenshotMatcherOptions?];
  // The image libraries are large, so they are a bundle of their own.
  return (require('./match') as typeof Match).matchScreenshot(expectation, asked, name, options);
};

/** A locator's, which has fewer options. */
export const locatorScreenshot: Matcher<ScreenshotMatcherOptions> = pageScreenshot;
