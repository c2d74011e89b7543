import type { Page } from '../../../client/api/page';
import * as check from '../../../client/calls/checks';
import { tagOf } from '../../../protocol/codec/classify';
import { assertionCommands } from '../../../protocol/commands/page';
import { invalidArgument } from '../../../protocol/errors';
import type { TextPattern } from '../../../protocol/selectors';
import type { DocumentCondition } from '../../../protocol/shapes/conditions';
import { clip } from '../../../protocol/text/preview';
import { printTexts } from '../../../protocol/text/print-texts';
import { ariaMatchers } from '../aria';
import type { Expectation, Verdict } from '../matcher';
import { pageScreenshot } from '../screenshot';
import { flag, verdictOf, type CaseOptions, type MatcherOptions, type Question } from './wait';

/** What is used of a `URLPattern`, which older versions of Node lack. */
export interface AddressPattern {
  readonly pathname: string;
  test(address: string): boolean;
}

const { assertDocument } = assertionCommands;

function assertText(
  expectation: Expectation,
  page: Page<unknown>,
  question: Omit<Question, 'expected'>,
  condition: DocumentCondition,
): Promise<Verdict> {
  const expected = printTexts(condition.expected);
  return verdictOf(expectation, page, { ...question, expected }, (subject, assertion) =>
    subject.send(assertDocument, [condition, !expectation.negated], assertion),
  );
}

/** The predicate runs here, where its variables are. The page replies each time that the address has changed. */
function assertAddress(
  expectation: Expectation,
  page: Page<unknown>,
  question: Question,
  accepts: (address: string) => unknown,
): Promise<Verdict> {
  return verdictOf(expectation, page, question, async (subject, assertion) => {
    const deadline = performance.now() + assertion.timeout;
    for (let last = ''; ;) {
      const timeout = Math.ceil(deadline - performance.now());
      // Once time is up, a condition that no address meets has the page report the last one.
      const condition = { read: 'url', expected: timeout > 0 ? last : /^/ } as const;
      last = await subject.send(assertDocument, [condition, false], {
        ...assertion,
        timeout: Math.max(1, timeout),
      });
      const answer = accepts(last);
      // A promise is truthy, whatever it gives.
      if (tagOf(answer) === 'Promise') throw invalidArgument('the function must not be async');
      if (Boolean(answer) !== expectation.negated) return;
    }
  });
}

async function toHaveTitle(
  expectation: Expectation,
  page: Page<unknown>,
  title: TextPattern,
  options?: MatcherOptions,
): Promise<Verdict> {
  const condition = { read: 'title', expected: check.pattern('the title', title), normalize: true } as const;
  return await assertText(
    expectation,
    page,
    { matcher: 'toHaveTitle', written: [title], options },
    condition,
  );
}

async function toHaveURL(
  expectation: Expectation,
  page: Page<unknown>,
  url: TextPattern | AddressPattern | ((url: URL) => boolean),
  options?: CaseOptions,
): Promise<Verdict> {
  const ignoreCase = flag('ignoreCase', options?.ignoreCase);
  const question = { matcher: 'toHaveURL', written: [url], options, optionNames: ['ignoreCase'] };
  if (typeof url === 'string' || tagOf(url) === 'RegExp') {
    const expected = typeof url === 'string' && URL.canParse(url) ? new URL(url).href : (url as TextPattern);
    return await assertText(expectation, page, question, { read: 'url', expected, ignoreCase });
  }
  const pattern = url as AddressPattern | undefined;
  if (typeof url !== 'function' && typeof pattern?.test !== 'function')
    throw check.wrong('the address', 'a string, a RegExp, a URLPattern or a function', url);
  const expected = `an address that passes ${typeof url === 'function' ? clip(String(url), 200) : 'the URLPattern'}`;
  return await assertAddress(expectation, page, { ...question, expected }, (seen) => {
    const address = ignoreCase ? seen.toLowerCase() : seen;
    return typeof url === 'function' ? url(new URL(address)) : pattern?.test(address);
  });
}

/** The matchers of a page. */
export const pageMatchers = {
  ...ariaMatchers,
  /** The page looks like its baseline, a PNG file beside the test. */
  toHaveScreenshot: pageScreenshot,
  /** The document's title is this. */
  toHaveTitle,
  /** The whole address is this string, or it passes this RegExp, `URLPattern` or function. */
  toHaveURL,
};
