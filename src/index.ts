/**
 * The package's entry. Apps load it in every run, so it loads nothing else, not even a Node built-in,
 * until a server is asked for or a test launches or connects.
 */
import { captureSite } from './chain/record/site';
import type { Remote } from './chain/types/remote';
import type { App } from './client/api/app';
import type { ConnectOptions } from './client/connect';
import type { LaunchCallback } from './client/entry';
import type { ElectronOptions, LaunchOptions } from './client/launch/options/options';
import type { ServerCallback } from './server/start';

export { callback, type Callback } from './chain/callback';
export type {
  DialogAnswer,
  IpcMessage,
  MenuEntry,
  SeenDialog,
  SeenNotification,
} from './protocol/shapes/desktop';
export { PenningError, type ErrorCode } from './protocol/errors';
export type { Arrived, Chain, Kept, Remote, Untyped } from './chain/types/remote';
export type { LogEntry, MediaOptions, PageKind, ViewportSize } from './protocol/shapes/pages';
export type { Main, PageQuery } from './client/api/app';
export type { AppExit } from './client/api/app-lifecycle';
export type { TraceOptions } from './client/trace/format';
export type { Tracing } from './client/trace/tracing';
export type { Clock } from './client/api/clock';
export type { Timeout } from './client/calls/send';
export type { Notifications } from './client/api/desktop/notifications';
export type { Permissions } from './client/api/desktop/permissions';
export type { Stub } from './client/api/desktop/stub';
export type { AppEvents } from './client/api/events/app-events';
export type { ConsoleMessage, Dialog, Download, FileChooser, PageEvents } from './client/api/events/types';
export type { Frame } from './client/api/frame';
export type { FileInMemory, InputFiles } from './client/api/locator/input-files';
export type { FrameLocator, Locator } from './client/api/locator/locator';
export type { Request, Response } from './client/api/network/request-response';
export type { FetchedResponse } from './client/api/network/routes/fetched-response';
export type { Route } from './client/api/network/routes/route';
export type { Page } from './client/api/page';
export { Summary } from './protocol/codec/summary';
export type { Address } from './client/transport/transport';
export type { Teardown } from './client/entry';
export type { App, ConnectOptions, ElectronOptions, LaunchCallback, LaunchOptions };

type Client = typeof import('./client/entry');
const client = (): Client => require('./client/entry') as Client;

/** The server is in the main process. Its driver looks for the page's root here, and may have left a binding. */
function offerRoot(root: unknown): void {
  if (root === undefined || root === globalThis) return;
  Object.defineProperty(globalThis, Symbol.for('penning.root'), { value: root, configurable: true });
  (globalThis as { __penning_root?(payload: string): void }).__penning_root?.('');
}

/**
 * Serves `root`, usually `window`, to tests; in the main process it needs no argument, and serves the whole app.
 * It does nothing unless `PENNING_SERVER` is set, as the launchers do.
 * Returns whether a server will start; `callback` gets the HTTP server, or null when it stays off.
 */
export function try_server(root?: unknown, callback?: ServerCallback): boolean {
  const env = (globalThis as { process?: Partial<NodeJS.Process> }).process?.env ?? {};
  if (!env.PENNING_SERVER && !env.LOVELOCK_SERVER) {
    callback?.(null);
    return false;
  }
  if (env.PENNING_HOOK && process.type === 'renderer') {
    offerRoot(root);
    callback?.(null);
    return true;
  }
  return (require('./server/start') as typeof import('./server/start')).startServer(root, callback);
}

/** Starts any program, and waits for its `try_server` line. */
export function launch<W = Window>(options: LaunchOptions): Promise<App<W>>;
/** Starts any program, waits for its `try_server` line, and calls back with `(window, teardown)`. */
export function launch<W = Window>(options: LaunchOptions, callback: LaunchCallback<W>): Promise<void>;
export function launch<W>(options: LaunchOptions, callback?: LaunchCallback<W>): Promise<unknown> {
  return client().handOver(() => client().launch<W>(options), captureSite(launch), callback);
}

/** Starts the Electron app in the current folder, and calls back with `(window, teardown)`. */
export function launch_electron<W = Window>(callback: LaunchCallback<W>): Promise<void>;
/** Starts an Electron app. */
export function launch_electron<W = Window>(options?: ElectronOptions): Promise<App<W>>;
/** Starts an Electron app, waits for its `try_server` line, and calls back with `(window, teardown)`. */
export function launch_electron<W = Window>(
  options: ElectronOptions,
  callback: LaunchCallback<W>,
): Promise<void>;
export function launch_electron<W>(
  first?: ElectronOptions | LaunchCallback<W>,
  second?: LaunchCallback<W>,
): Promise<unknown> {
  const [options, callback] = typeof first === 'function' ? [{}, first] : [first ?? {}, second];
  return client().handOver(
    () => client().launchElectron<W>(options, !callback),
    captureSite(launch_electron),
    callback,
  );
}

/** The `window` of a running app, at once. It connects at first use, and keeps Node alive only during a call. */
export function connect_remote<W = Window>(options?: ConnectOptions): Remote<W> {
  return client().connectRemote<W>(options);
}

/** Connects to a running app. Closing the result leaves the app running. */
export function connect<W = Window>(options?: ConnectOptions): Promise<App<W>>;
/** Connects to a running app, and calls back with `(window, teardown)`. */
export function connect<W = Window>(options: ConnectOptions, callback: LaunchCallback<W>): Promise<void>;
export function connect<W>(options?: ConnectOptions, callback?: LaunchCallback<W>): Promise<unknown> {
  return client().handOver(() => client().connect<W>(options), captureSite(connect), callback);
}

export { connect_remote as connectRemote, launch_electron as launchElectron, try_server as tryServer };
