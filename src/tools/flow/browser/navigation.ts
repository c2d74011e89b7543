/** Keeps the next action out of a document that the last one is leaving. */
import { PenningError, type Main } from '../../../index';
import type { Browser, MainState } from './browser';

/** What went wrong with the navigation of an action. */
interface NavigationFailure {
  refused: boolean;
  unloaded?: string;
}

/**
 * Runs in the page, and lets a task pass: a form starts its navigation a task late. It is no timer, as a page may
 * have replaced those, and one whose CSP has `sandbox` runs none.
 */
function nextTask(): Promise<string> {
  return new Blob(['passed']).text();
}

/** Runs in main. Each failure is reported once. */
function takeNavigationFailure({ global }: Main): NavigationFailure {
  const shared = global.penningFlow as MainState;
  const failure = { refused: shared.prompt === 'refused', unloaded: shared.navigation?.error };
  if (shared.prompt !== 'unanswered') shared.prompt = failure.refused ? 'unanswered' : undefined;
  shared.navigation = undefined;
  return failure;
}

/** Runs in main. Gives the address that was loading, if one was. */
function stopLoading({ global }: Main): string | undefined {
  const shared = global.penningFlow as MainState;
  const { window, navigation } = shared;
  shared.navigation = undefined;
  if (window.isDestroyed() || !window.webContents.isLoading()) return undefined;
  window.webContents.stop();
  return navigation?.url;
}

/** Gives up a navigation that has failed, as a page takes no calls while one is pending. Throws why it failed. */
export async function abortNavigation({ app, settings }: Browser, error: PenningError): Promise<never> {
  const url = await app.evaluate(stopLoading);
  if (url === undefined || error.code !== 'timeout') throw error;
  throw new PenningError(
    'timeout',
    `${url} did not load in ${settings.timeout} ms. Raise the setting timeout if it needs longer`,
  );
}

/** Waits for the document that an action has asked for, if any. */
export async function waitForNavigation(browser: Browser): Promise<NavigationFailure> {
  const { app, page, limit } = browser;
  try {
    await page.waitForFunction(nextTask, undefined, limit);
    await page.browserWindow.webContents.isWaitingForResponse()._until(false, limit);
    await page.waitForFunction(() => true, undefined, limit);
  } catch (error) {
    // An action may close the window.
    const closed = await app.main.global.penningFlow.window.isDestroyed();
    if (!closed) await abortNavigation(browser, error as PenningError);
  }
  return app.evaluate(takeNavigationFailure);
}

/** As `waitForNavigation`, and fails if that document did not load, or its server refused the login. */
export async function expectNavigation(browser: Browser): Promise<void> {
  const { refused, unloaded } = await waitForNavigation(browser);
  if (refused)
    throw new PenningError('unauthorized', 'the server refused the login and password of authentication()');
  if (unloaded) throw new PenningError('connection_failed', `the page could not load ${unloaded}`);
}
