import type * as Playwright from '@playwright/test';
import { INTERNALS } from '../../../client/api/internals';
import { PenningError } from '../../../index';
import { settingsOf, TestRun, TimeLimit, type FixtureOptions } from '../../fixture/index';
import { setSoleTest } from '../../test-context';
import { wrapApp } from '../application';
import { _electron } from '../electron';
import { launchHooks } from '../launch-hooks';
import type { Electron, ElectronApplication } from '../types';
import { attachTrace, setTimeouts, traceMode, warnOfRecordings, type Use } from './config';
import { configureApp, duringTest } from './launched-apps';
import { showAsStep } from './steps';

/** What `test` adds to Playwright's options. Name it in a config, as `defineConfig<PenningOptions>`. */
export interface PenningOptions {
  /** The options of the `app` fixture. */
  penning: FixtureOptions;
}

type Args = Playwright.PlaywrightTestArgs & Playwright.PlaywrightTestOptions & PenningOptions;
type WorkerArgs = { playwright: { _electron: Electron } } & Playwright.PlaywrightWorkerArgs &
  Playwright.PlaywrightWorkerOptions;

type WithApp = Args & { app: ElectronApplication };
/** A suite may have an `app` of its own, of any type or scope. */
type ArgsBeside<Own> = 'app' extends keyof Own ? Args : WithApp;

/** Playwright's `test`, with the fixture `app`. Its `page` is the app's first window. */
export type Test = {
  extend<T extends object = object, W extends object = object>(
    fixtures: Playwright.Fixtures<T, W, ArgsBeside<T & W>, WorkerArgs>,
  ): Playwright.TestType<ArgsBeside<T & W> & T, WorkerArgs & W>;
} & Playwright.TestType<WithApp, WorkerArgs>;

const NO_BROWSER =
  "penning/playwright starts no browser. Use the fixtures app, page and context, or import this file's test from @playwright/test";

/** Playwright's default, in milliseconds. */
const ACTION_TIMEOUT = 30_000;

async function withApp(
  options: FixtureOptions,
  use: Use,
  info: Playwright.TestInfo,
  test: (app: ElectronApplication) => Promise<void>,
): Promise<void> {
  const settings = settingsOf({
    testIdAttribute: use.testIdAttribute,
    timeout: ACTION_TIMEOUT,
    trace: traceMode(use.trace, info),
    outputDir: info.outputDir,
    ...options,
  });
  const { timeLeft } = new TimeLimit(() => info.timeout);
  const run = await TestRun.start(settings, { file: info.file, title: info.title, timeLeft });
  let thrown: Error | undefined;
  try {
    const app = (await wrapApp(run.fixtures.app)) as unknown as ElectronApplication;
    setTimeouts(app, options.timeout === undefined ? use : { ...use, actionTimeout: 0 });
    run.fixtures.app[INTERNALS].listeners.add(showAsStep);
    setSoleTest(run);
    await test(app);
  } catch (error) {
    thrown = error as Error;
  }
  setSoleTest(undefined);
  const known =
    info.error && Object.assign(info.error, { message: info.error.message ?? info.error.value ?? '' });
  const failure = await run.finish(thrown ?? known);
  if (run.reportPath) attachTrace(info, run.reportPath);
  if (failure && failure !== known) throw failure;
}

/** Extends Playwright's `test`. A test that names none of `app`, `page` and `context` launches nothing. */
export function createTest(base: typeof Playwright.test): Test {
  launchHooks.push(configureApp);
  const withoutApp = base.extend<PenningOptions & { _penning: Use }>({
    penning: [{}, { option: true }],
    playwright: [
      ({ playwright }, use) => use(Object.create(playwright, { _electron: { value: _electron } })),
      { scope: 'worker', box: true },
    ],
    browser: [
      ({ browserName: _ }) => Promise.reject(new PenningError('unsupported', NO_BROWSER)),
      { scope: 'worker' },
    ],
    _penning: [
      ({ testIdAttribute, actionTimeout, navigationTimeout, trace, video, screenshot }, use, info) => {
        warnOfRecordings({ trace, video, screenshot });
        const settings = { testIdAttribute, actionTimeout, navigationTimeout, trace };
        return duringTest(settings, info, () => use(settings));
      },
      // Its own limit, so that a test that timed out still leaves its trace.
      { auto: true, box: true, timeout: 30_000 },
    ],
  });
  const test = withoutApp.extend<{ app: ElectronApplication }>({
    app: ({ penning, _penning }, use, info) => withApp(penning, _penning, info, use),
    context: ({ app }, use) => use(app.context()),
    page: async ({ app }, use) => use(await app.firstWindow()),
  });
  // Playwright lets no override change a fixture's scope or `auto`, and a suite may have such an `app` of its own.
  const { extend } = test;
  test.extend = ((fixtures: { app?: [unknown, { scope?: string; auto?: boolean }?] }) => {
    const { scope, auto } = fixtures.app?.[1] ?? {};
    return (scope === 'worker' || auto ? withoutApp.extend : extend)(fixtures as object);
  }) as typeof extend;
  return test as unknown as Test;
}
