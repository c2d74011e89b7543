import type * as Playwright from '@playwright/test';
import type { RunnerMatcher } from '../../expect/runner-matchers';
import { matchers } from '../../index';
import { currentTest, testContexts, type TestContext } from '../../test-context';
import { testInfo } from './peer';
import { acceptsNewBaselines, baselinesOf, screenshotArguments } from './screenshots';

/** Playwright's `expect`, whose matchers of locators, pages and responses take Penning's. */
export function createExpect(base: typeof Playwright.expect): typeof Playwright.expect {
  const toHaveScreenshot: RunnerMatcher = async function (subject, ...args) {
    const info = testInfo();
    if (!info) return matchers.toHaveScreenshot.call(this, subject, ...args);
    if (info.project.ignoreSnapshots) return { pass: !this.isNot, message: () => '' };
    const fixture = currentTest();
    const context: TestContext = {
      file: info.file,
      title: info.title,
      baselines: baselinesOf(info),
      softFailures: [],
      timeLeft: () => fixture?.timeLeft() ?? Infinity,
      track: (outcome) => outcome,
    };
    const full = await screenshotArguments(info, args);
    const result = await testContexts.run(context, () =>
      matchers.toHaveScreenshot.call(this, subject, ...full),
    );
    if (acceptsNewBaselines(info)) return result;
    // The test goes on after it has written a missing baseline, so that one run writes them all.
    for (const { message } of context.softFailures) base.soft('no baseline', message).toBe('a baseline');
    return result;
  };
  const toBeOK = (response: Playwright.APIResponse): Playwright.MatcherReturnType => ({
    pass: response.ok(),
    message: () =>
      `expect(response)${response.ok() ? '.not' : ''}.toBeOK() failed\n\n${response.url()} answered ${response.status()}`,
  });
  return base.extend({ ...matchers, toHaveScreenshot, toBeOK }) as unknown as typeof base;
}
