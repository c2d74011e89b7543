import { AS_PLAYWRIGHT, INTERNALS } from '../../client/api/internals';
import * as check from '../../client/calls/checks';
import { launch_electron, type App, type ElectronOptions } from '../../index';
import { adoptApp } from './application';
import { launchHooks } from './launch-hooks';

/** Playwright's limit of one call. */
const CALL_TIMEOUT = 30_000;
/** Playwright's limit of start-up. */
const LAUNCH_TIMEOUT = 180_000;
/** Playwright waits for ever for an app to quit. */
const CLOSE_TIMEOUT = 15_000;

/** Playwright's `env` is the whole environment, so this removes the inherited variables that it lacks. */
function wholeEnvironment(env: ElectronOptions['env']): ElectronOptions['env'] {
  if (typeof env !== 'object' || env === null || Array.isArray(env)) return env;
  const inherited = Object.keys(process.env).filter((name) => name !== 'PENNING_ELECTRON');
  return { ...Object.fromEntries(inherited.map((name) => [name, undefined])), ...env };
}

/** Starts an app. Playwright's options have Playwright's meanings, and those of `launch_electron` work beside them. */
async function launch(options: ElectronOptions = {}): Promise<App> {
  if (typeof options !== 'object' || options === null) throw check.wrong('options', 'an object', options);
  const app = await launch_electron({
    chromiumSandbox: false,
    closeTimeout: CLOSE_TIMEOUT,
    launchTimeout: options.timeout ?? LAUNCH_TIMEOUT,
    ...options,
    env: wholeEnvironment(options.env),
    timeout: CALL_TIMEOUT,
    [AS_PLAYWRIGHT]: true,
  });
  // A window that is quicker than the connection is then announced too, after the suite has added its listeners.
  app[INTERNALS].events.opened();
  adoptApp(app);
  for (const hook of launchHooks) hook(app);
  return app;
}

/** Playwright's launcher of Electron apps. */
export const _electron = { launch };
