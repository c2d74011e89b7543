/** What the settings of Playwright's config mean for an app. */
import type { PlaywrightTestOptions, PlaywrightWorkerOptions, TestInfo } from '@playwright/test';
import { INTERNALS } from '../../../client/api/internals';
import { wrong } from '../../../client/calls/checks';
import type { App } from '../../../index';
import { testIdAttributes } from '../../../protocol/selectors';
import type { Settings } from '../../fixture/options';
import type { ElectronApplication } from '../types';

/** The part of `use` that counts. */
export type Use = Partial<
  Pick<PlaywrightTestOptions, 'testIdAttribute' | 'actionTimeout' | 'navigationTimeout'> &
    Pick<PlaywrightWorkerOptions, 'trace'>
>;

/** Whether this try of a test leaves a trace. */
export function traceMode(trace: Use['trace'], { retry }: TestInfo): Settings['trace'] {
  const modes: Record<string, Settings['trace']> = {
    on: 'on',
    'retain-on-failure': 'on-failure',
    'retain-on-first-failure': retry === 0 ? 'on-failure' : 'off',
    'retain-on-failure-and-retries': retry === 0 ? 'on-failure' : 'on',
    'on-first-retry': retry === 1 ? 'on' : 'off',
    'retry-with-trace': retry === 1 ? 'on' : 'off',
    'on-all-retries': retry > 0 ? 'on' : 'off',
  };
  return modes[(typeof trace === 'object' ? trace.mode : trace) ?? 'off'] ?? 'off';
}

/** Makes `getByTestId` read the config's attribute. */
export function setTestId(app: App, { testIdAttribute }: Use): void {
  if (!testIdAttribute) return;
  const names = testIdAttributes(testIdAttribute);
  if (!names) throw wrong('testIdAttribute', "an attribute's name, such as data-qa", testIdAttribute);
  app[INTERNALS].testIdAttributes = names;
}

/** The runner's default of 0 leaves the app's own timeout, so that a stuck call still says why. */
export function setTimeouts(app: ElectronApplication, { actionTimeout, navigationTimeout }: Use): void {
  if (actionTimeout) app.context().setDefaultTimeout(actionTimeout);
  if (navigationTimeout) app.context().setDefaultNavigationTimeout(navigationTimeout);
}

/** Adds a written trace to the test's result. */
export function attachTrace(info: TestInfo, path: string): void {
  info.attachments.push({ name: 'penning-trace', contentType: 'text/html', path });
}

const warned = new Set<string>();

function warnOnce(message: string): void {
  if (!warned.has(message)) process.emitWarning(message, 'PenningWarning');
  warned.add(message);
}

/** Warns once of each of these settings that cannot be honoured. */
export function warnOfRecordings({
  trace,
  ...others
}: Pick<PlaywrightWorkerOptions, 'trace' | 'video' | 'screenshot'>): void {
  for (const [name, value] of Object.entries(others)) {
    if ((typeof value === 'object' ? value.mode : value) === 'off') continue;
    warnOnce(
      `the config's ${name} setting does not apply to Penning's apps. Use trace, which has screenshots`,
    );
  }
  for (const [name, value] of Object.entries<unknown>(typeof trace === 'object' ? trace : {})) {
    if (name !== 'mode' && value !== true)
      warnOnce(`the config's trace.${name} does not apply: Penning's trace always has all its parts`);
  }
}
