import path from 'node:path';
import { callback, type App, type Main } from '../../index';
import type { Host } from '../host/app';
import { Collector, type TestFile } from './collector';
import { CHANNEL, OPTIONS_ARGUMENT } from './page/contract';
import type { RunEvent, RunOptions } from './realm/events';
import type { FileResult } from './results';

/** What main sees of the window, besides its page's events. */
type WindowEvent =
  | RunEvent
  | { type: 'navigation'; url: string }
  | { type: 'lost'; why: string; appEnded?: boolean }
  | { type: 'closed' }
  | { type: 'document' };

/** Any other, such as mailto:, is for another program, and leaves the page where it is. */
const PAGE_ADDRESS = /^(file|https?|about|blob|data|chrome[\w-]*):/;

interface WindowOptions {
  url: string;
  debug: boolean;
  preload: string;
  argument: string;
  channel: string;
}

/** One page of tests. */
export interface PageRun {
  url: string;
  testFile: TestFile;
  /** With `debug`, the window shows with DevTools, and each reload runs the tests again, until it is closed. */
  runOptions: RunOptions;
  /** Hears of each run's result. */
  onResult?(result: FileResult): void;
}

/** Runs in main. */
function open({ global }: Main, opening: WindowOptions, tell: (notice: WindowEvent) => Promise<void>): void {
  const { url, debug, preload, argument, channel } = opening;
  // Each page has storage of its own, in memory.
  const preferences = {
    preload,
    contextIsolation: false,
    additionalArguments: [argument],
    partition: String(Math.random()),
  };
  const host = global.penningHost as Host;
  const window = host.open(debug, preferences);
  const page = window.webContents;
  const notify = (notice: WindowEvent): void => void tell(notice).catch(() => undefined);
  page.on('ipc-message', (_event, name, event: RunEvent) => name === channel && notify(event));
  page.on(
    'did-start-navigation',
    (_event, to, inPlace, mainFrame) => mainFrame && !inPlace && notify({ type: 'navigation', url: to }),
  );
  page.on('did-navigate', () => notify({ type: 'document' }));
  // It would open a dialog that nobody answers.
  if (!debug) page.session.on('will-download', (event) => event.preventDefault());
  page.on('render-process-gone', (_event, { reason }) =>
    notify({ type: 'lost', why: `The page's process ended (${reason})` }),
  );
  page.on(
    'did-fail-load',
    (_event, _code, error, to, mainFrame) =>
      mainFrame && notify({ type: 'lost', why: `${to} could not be loaded: ${error}` }),
  );
  page.ipc.handle(channel, (_event, count: number) => host.freePorts(count));
  window.on('closed', () => notify({ type: 'closed' }));
  if (debug) page.openDevTools();
  page.loadURL(url).catch(() => undefined);
}

/** Runs in main. */
function close({ BrowserWindow }: Main, stuck: boolean): void {
  for (const window of BrowserWindow.getAllWindows()) {
    if (stuck) window.webContents.forcefullyCrashRenderer();
    window.destroy();
  }
}

/** Fails the run if the host app goes, which no event would tell. */
function watchApp(app: App, onLost: (error: Error) => void): void {
  void app.main._wait(2 ** 30).process.pid._get(undefined, onLost);
}

/** Opens a page in the host app, and collects what its tests do. Gives the last run's result. */
export async function runInWindow(
  app: App,
  { url, testFile, runOptions, onResult }: PageRun,
): Promise<FileResult> {
  const { debug = false } = runOptions;
  const collect = (): Collector =>
    new Collector({ ...testFile, timeout: debug ? undefined : runOptions.timeout });
  let since = Date.now();
  const runs = [collect()];
  let navigations = 0;
  let documents = 0;
  let alive = true;
  let wake = (): void => undefined;

  function onEvent(notice: WindowEvent): void {
    const collector = runs.at(-1) as Collector;
    if (notice.type === 'navigation') {
      if (navigations++ === 0 || !PAGE_ADDRESS.test(notice.url)) return;
      collector.abort(notice.url === url ? 'The page reloaded' : `The page navigated away, to ${notice.url}`);
    } else if (notice.type === 'document') {
      // Until now the old document could still send events, which are no part of the new run.
      if (debug && documents++ > 0) runs.push(collect());
    } else if (notice.type === 'closed' || notice.type === 'lost') {
      collector.abort(notice.type === 'lost' ? notice.why : 'The window was closed');
      if (notice.type === 'closed' || notice.appEnded) alive = false;
    } else collector.take(notice);
    wake();
  }

  const preload = path.join(__dirname, 'page-preload.js');
  const argument = OPTIONS_ARGUMENT + encodeURIComponent(JSON.stringify(runOptions));
  const opening = { url, debug, preload, argument, channel: CHANNEL };
  const onLost = (error: Error): void =>
    onEvent({ type: 'lost', why: `Electron ended: ${error.message}`, appEnded: true });
  watchApp(app, onLost);
  await app.evaluate(open, opening, callback(onEvent)).catch(onLost);
  for (let index = 0; ; index++) {
    const collector = runs[index] as Collector;
    const stuck = await collector.ended;
    for (const { source, uncaught, time, text } of await app.logs().catch(() => []))
      if (source === 'page' && !uncaught && time >= since) collector.print(`${text}\n`);
    since = Date.now();
    const result = collector.result();
    onResult?.(result);
    while (debug && alive && index + 1 === runs.length)
      await new Promise<void>((resolve) => (wake = resolve));
    if (debug && index + 1 < runs.length) continue;
    await app.evaluate(close, stuck).catch(() => undefined);
    return result;
  }
}
