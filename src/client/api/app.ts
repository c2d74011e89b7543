import type * as Common from 'electron/common';
import type * as Electron from 'electron/main';
import type { Arrived, Remote, Untyped } from '../../chain/types/remote';
import type { ArgumentsOf } from '../../protocol/commands/command';
import { eventCommands, navigationCommands } from '../../protocol/commands/driver';
import { isolationCommands, processCommands, resetCommands } from '../../protocol/commands/main';
import { evaluationCommands } from '../../protocol/commands/page';
import { appScriptCommands } from '../../protocol/commands/scripts';
import { PenningError } from '../../protocol/errors';
import type { LogEntry } from '../../protocol/shapes/pages';
import type { Bridge } from '../calls/bridge';
import { initScriptSource, type InitScript } from '../calls/init-script';
import { send, type Caller, type Timeout } from '../calls/send';
import { toFunction } from '../calls/source-function';
import { report } from '../trace/reporter';
import { Tracing } from '../trace/tracing';
import type { Address } from '../transport/transport';
import { AppProcesses, type AppLifecycle } from './app-lifecycle';
import { clockOf, type Clock } from './clock';
import { Dialogs } from './desktop/dialogs';
import { Ipc } from './desktop/ipc';
import { Menu, Tray } from './desktop/menu';
import { Notifications } from './desktop/notifications';
import { Permissions } from './desktop/permissions';
import { createStub, type Stub } from './desktop/stub';
import { INTERNALS } from './internals';
import { knownPages, Page, pageFor } from './page';

/** What `app.main` stands for: the main process's `electron` module, and three of Node's globals. */
export type Main = typeof Electron &
  typeof Common & {
    process: NodeJS.Process;
    /** Resolves from the app's folder. */
    require: (id: string) => Untyped;
    /** Untyped, since what a test looks for here is what the app put here. */
    global: Untyped;
  };

/** Which page to find. A string matches a part, and a page that matches it whole comes first. */
export interface PageQuery extends Timeout {
  title?: string | RegExp;
  url?: string | RegExp;
}

function patternsOf(query: PageQuery): ArgumentsOf<typeof navigationCommands.findPage> {
  const patterns: ReturnType<typeof patternsOf> = [query?.title, query?.url];
  const given = patterns.filter((pattern) => pattern !== undefined);
  if (
    given.length > 0 &&
    given.every((pattern) => typeof pattern === 'string' || 'exec' in Object(pattern))
  ) {
    return patterns;
  }
  throw new PenningError(
    'invalid_argument',
    'findPage takes { title, url }: one or both, each a string or a RegExp',
  );
}

/** A running app. `W` is the type of its `window`. */
export class App<W = Window> extends AppProcesses<W> {
  /** The object given to `try_server`, or else the current page's `window`, as the root of chains. */
  readonly window: Remote<W>;
  /** The main process's `electron` module, as the root of chains. */
  readonly main: Remote<Main>;
  /** The current page: the first window that shows a document, and the next one when it closes. */
  readonly page: Page<W>;
  /** Native dialogs, and a page's `alert` and `confirm`. */
  readonly dialogs: Dialogs;
  /** The menu bar. */
  readonly menu: Menu;
  /** The last menu that popped up. */
  readonly contextMenu: Menu;
  /** The tray icon and its menu. */
  readonly tray: Tray;
  /** The system notifications of main and of the pages. */
  readonly notifications: Notifications;
  /** Grants pages the camera, the clipboard and the like. */
  readonly permissions: Permissions;
  /** The messages between main and the pages. */
  readonly ipc: Ipc;
  /** Fake time, for main and every page. */
  readonly clock: Clock;
  /** Records the test and the app, as one HTML file. */
  readonly trace: Tracing;
  readonly #bridge: Bridge;
  readonly #caller: Caller;
  readonly #lifecycle: AppLifecycle;
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(bridge: Bridge, lifecycle: AppLifecycle) {
    super(bridge, lifecycle);
    this.#bridge = bridge;
    this.#caller = { bridge, label: 'app' };
    this.#lifecycle = lifecycle;
    this.window = bridge.scope({ kind: 'root' }).root('window');
    this.main = bridge.main.root('main');
    this.page = new Page(bridge);
    this.dialogs = new Dialogs(bridge);
    this.menu = new Menu(bridge, 'menu');
    this.contextMenu = new Menu(bridge, 'contextMenu');
    this.tray = new Tray(bridge);
    this.notifications = new Notifications(bridge);
    this.permissions = new Permissions(bridge);
    this.ipc = new Ipc(bridge);
    this.clock = clockOf(bridge);
    this.trace = new Tracing(bridge);
  }

  /** @internal */
  get [INTERNALS](): Bridge {
    return this.#bridge;
  }

  /** Where the app's server listens. `connect(app.address)` opens a second client. */
  get address(): Address {
    return this.#lifecycle.address();
  }

  /** The id of the app's process. */
  get pid(): number {
    return this.#lifecycle.pid();
  }

  /** Runs a function in the main process. It gets what `app.main` stands for, then `args`. */
  evaluate<R>(
    fn: (electron: Main, ...args: Untyped[]) => R,
    ...args: unknown[]
  ): Promise<Arrived<Awaited<R>>>;
  /** Runs source in the main process, and gives its value. */
  evaluate<R = Untyped>(source: string, ...args: unknown[]): Promise<R>;
  evaluate(code: unknown, ...args: unknown[]): Promise<unknown> {
    return send(this.#caller, processCommands.evaluate, {
      from: this.evaluate,
      written: [code, ...args],
      args: () => [toFunction(code), ...args],
    });
  }

  /** Every window, view and guest that shows a document, oldest first. */
  pages(): Promise<Page<W>[]>;
  /** @internal Waits for a new window's document until that window is `patience` ms old. */
  pages(patience: number): Promise<Page<W>[]>;
  pages(patience?: unknown): Promise<Page<W>[]> {
    const args = (): [number?] => (typeof patience === 'number' ? [patience] : []);
    return send(this.#caller, navigationCommands.pages, { from: this.pages, args }).then((open) => {
      const known = knownPages(this.#bridge);
      for (const id of known.keys()) if (!open.some((page) => page.id === id)) known.delete(id);
      return open.map((info) => pageFor<W>(this.#bridge, info));
    });
  }

  /** `app.page`, once it has loaded. It is here for tests that come from Playwright. */
  firstWindow(options?: Timeout): Promise<Page<W>> {
    return send(this.#caller, evaluationCommands.loaded, {
      from: this.firstWindow,
      args: () => [],
      options,
    }).then(() => this.page);
  }

  /** Waits for a page with this title or address, or both. */
  findPage(query: PageQuery): Promise<Page<W>> {
    const request = { from: this.findPage, written: [query], options: query, optionNames: ['title', 'url'] };
    return send(this.#caller, navigationCommands.findPage, {
      ...request,
      args: () => patternsOf(query),
    }).then((info) => pageFor<W>(this.#bridge, info));
  }

  /** As `page.addInitScript`, for every page: later windows too, and those after `restart()`. */
  addInitScript<Arg>(script: InitScript<Arg>, arg?: Arg): Promise<void> {
    const args = (): [string] => [initScriptSource(script, arg)];
    return send(this.#caller, appScriptCommands.addAppInitScript, { from: this.addInitScript, args });
  }

  /** The newest console lines and uncaught errors of main and of every page, oldest first. */
  logs(): Promise<LogEntry[]> {
    return send(this.#caller, eventCommands.logs, { from: this.logs, args: () => [] });
  }

  /**
   * Replaces a function of the main process, named by a path such as `'shell.openExternal'` or by a chain of `app.main`.
   * The stub returns `replacement`; or, if that is a function, runs it in the app (in the test, with `callback`).
   */
  stub(target: string | object, replacement?: unknown): Promise<Stub> {
    return createStub(this.#bridge, this.stub, target, replacement);
  }

  /** The addresses and paths that a `contained` app has asked the system to open or show, oldest first. */
  opened(): Promise<string[]> {
    return send(this.#caller, isolationCommands.opened, { from: this.opened, args: () => [] });
  }

  /**
   * Clears web storage, cookies, stubs, queued answers and logs, and loads the page's first address again.
   * In a launched app it refuses a profile that Penning did not make and the test did not choose.
   */
  reset(options?: Timeout): Promise<void> {
    return send(this.#caller, resetCommands.reset, { from: this.reset, args: () => [], options });
  }

  /** Writes `index.html` in `folder`, with the last failure, pages, steps, logs and dialogs, or the trace so far. Gives its path. */
  report(folder: string): Promise<string> {
    return report(this.#bridge, folder);
  }

  /**
   * Lets a launched app outlive this process, and disconnects. Gives the process id of its watchdog: a small shell that
   * ends the display and removes the temporary folders when the app quits. SIGTERM makes the watchdog close the app.
   */
  async detach(): Promise<number> {
    const watchdog = await this.#lifecycle.detach();
    this.#closing ??= Promise.resolve();
    return watchdog;
  }

  /** Ends a launched app, with all its processes and temporary folders. A connected app is left running. */
  close(): Promise<void> {
    // A call that the closing cuts off must not replace the report of a real failure.
    this.#bridge.journal.onFailure = undefined;
    void this.#bridge.journal.tracer?.stop();
    this.#bridge.unsent.report();
    this.#bridge.events.dismissDialogs();
    // Only the first call reports a failure, so that a second, in a clean-up hook, is harmless.
    return (
      this.#closing?.catch(() => undefined) ??
      (this.#closing = this.#lifecycle.end().then(() => this.#checkUnreported()))
    );
  }

  /** Closes the app at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #checkUnreported(): void {
    const failure = this.#bridge.events.takeFailure();
    this.#bridge.unsent.check();
    if (failure) throw failure;
  }
}
