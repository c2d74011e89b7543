/** What the package's entry loads when a test first launches or connects. */
import { pointAt, type CallSite } from '../chain/record/site';
import type { Remote } from '../chain/types/remote';
import { PenningError } from '../protocol/errors';
import type { App } from './api/app';
import { launchedApp } from './launch/launched-app';
import type { ElectronOptions, LaunchOptions } from './launch/options/options';

export { eventClasses } from './api/events/classes';
export { connect, connectRemote } from './connect';

/** Ends the app. `done` is called afterwards, with the error if closing failed. It may be called twice. */
export type Teardown = (done?: (error?: Error) => void) => Promise<void>;

/** The callback form of the launchers. If it throws or rejects, the app is closed. */
export type LaunchCallback<W = Window> = (window: Remote<W>, teardown: Teardown) => unknown;

type Launcher = typeof import('./launch/start');
/** A bundle of its own, so that connecting loads none of it. */
const launcher = (): Launcher => require('./launch/start') as Launcher;

/** Starts any program that calls `try_server`. */
export async function launch<W>(options: LaunchOptions): Promise<App<W>> {
  return launchedApp(await launcher().startProgram(options), options);
}

/** Starts an Electron app. `inject` is the default of that option. */
export async function launchElectron<W>(options: ElectronOptions, inject: boolean): Promise<App<W>> {
  const settled = typeof options === 'object' ? { ...options, inject: options.inject ?? inject } : options;
  return launchedApp(await launcher().startElectron(settled), options);
}

/** Finishes an entry point: a failure points at the test's line, and a callback gets `(window, teardown)`. */
export async function handOver<W>(
  start: () => Promise<App<W>>,
  site: CallSite,
  callback?: LaunchCallback<W>,
): Promise<App<W> | undefined> {
  let app: App<W>;
  try {
    if (callback !== undefined && typeof callback !== 'function') {
      throw new PenningError(
        'invalid_argument',
        'the second argument must be a function (window, teardown) => …',
      );
    }
    app = await start();
  } catch (error) {
    throw error instanceof PenningError ? pointAt(error, site) : error;
  }
  if (!callback) return app;
  const teardown: Teardown = (done) =>
    typeof done === 'function' ? app.close().then(() => done(), done) : app.close();
  try {
    await callback(app.window, teardown);
  } catch (error) {
    await app.close().catch(() => undefined);
    throw error;
  }
  return undefined;
}
