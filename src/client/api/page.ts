import type { BrowserWindow } from 'electron';
import { callback } from '../../chain/callback';
import type { Chain, Untyped } from '../../chain/types/remote';
import { screenshotSteps } from '../../protocol/commands/agent';
import { mediaCommands, navigationCommands } from '../../protocol/commands/driver';
import { processCommands, viewportCommands } from '../../protocol/commands/main';
import { scriptCommands } from '../../protocol/commands/scripts';
import { CURRENT_PAGE } from '../../protocol/events';
import type { MediaOptions, PageInfo, PageKind, ViewportSize } from '../../protocol/shapes/pages';
import type { Bridge } from '../calls/bridge';
import * as check from '../calls/checks';
import { initScriptSource, type InitScript } from '../calls/init-script';
import { commandChain, send, type CallOptions } from '../calls/send';
import { warnOfUnknownOptions } from '../calls/unknown-options';
import { clockOf, type Clock } from './clock';
import { Keyboard, Mouse } from './devices';
import { follow, type Follower } from './events/follow';
import { listen } from './events/listen';
import { Listeners } from './events/listeners';
import { pageSources, type PageContext, type PageEvents } from './events/page-events';
import { waitForEvent, type WaitForEventOptions } from './events/wait-for-event';
import { Frame } from './frame';
import { FOLLOW, SUBJECT } from './internals';
import { CONTEXT } from './locator/context';
import { Subject } from './locator/subject';
import { Navigable } from './navigable';
import { waitForTraffic, type TrafficMatcher } from './network/page-network';
import type { Request, Response } from './network/request-response';
import type { RouteHandler, RouteMatcher } from './network/routes/dispatch';
import { RouteBook, type RouteOptions, type UnrouteOptions } from './network/routes/route-book';
import { mediaOf, viewportOf } from './page-options';
import { pageScreenshot, type PageScreenshotOptions } from './screenshots';

/** How a page is closed. */
export interface CloseOptions {
  /** What the calls that the closing cuts off say. */
  reason?: string;
  /** Only ask, as the user would: `beforeunload` may keep the page open, and the call does not wait. */
  runBeforeUnload?: boolean;
}

type EventName = keyof PageEvents<unknown>;

/** A window, a view or a `<webview>` guest. `app.page` is whichever is current; any other stays itself. */
export class Page<W = Window> extends Navigable<W> {
  /** What kind of page it is. Undefined for `app.page`. */
  readonly kind: PageKind | undefined;
  /** Trusted keys, for whatever has the focus. */
  readonly keyboard: Keyboard;
  /** A trusted mouse. */
  readonly mouse: Mouse;
  /** The same object as `app.clock`. */
  readonly clock: Clock;
  readonly #bridge: Bridge;
  readonly #listeners: Listeners<PageContext<Page<W>>>;

  /** @internal */
  constructor(bridge: Bridge, info?: PageInfo) {
    super(bridge, { kind: 'page', page: info?.id }, 'page');
    this.keyboard = new Keyboard(this[CONTEXT]);
    this.mouse = new Mouse(this[CONTEXT]);
    this.clock = clockOf(bridge);
    this.#bridge = bridge;
    this.kind = info?.kind;
    this.#listeners = new Listeners<PageContext<Page<W>>>({
      bridge,
      label: 'page',
      page: info?.id ?? CURRENT_PAGE,
      context: { bridge, page: this, pageFor: (other) => pageFor(bridge, other) },
      sources: pageSources(),
    });
  }

  /** Calls `listener` for each such event from now on. If it throws, the test fails. */
  on<Name extends EventName>(name: Name, listener: (...args: PageEvents<Page<W>>[Name]) => unknown): this {
    listen(this.#listeners, this.on, name, listener);
    return this;
  }

  /** Calls `listener` for the next such event. */
  once<Name extends EventName>(name: Name, listener: (...args: PageEvents<Page<W>>[Name]) => unknown): this {
    listen(this.#listeners, this.once, name, listener);
    return this;
  }

  /** Removes a listener that `on` or `once` added. */
  off<Name extends EventName>(name: Name, listener: (...args: PageEvents<Page<W>>[Name]) => unknown): this {
    this.#listeners.remove(name, listener);
    return this;
  }

  /** Gives the next such event. Call it before the action that causes the event, and await it afterwards. */
  waitForEvent<Name extends EventName>(
    name: Name,
    options?: WaitForEventOptions<PageEvents<Page<W>>[Name][0]>,
  ): Promise<PageEvents<Page<W>>[Name][0]> {
    const label = `page.waitForEvent('${String(name)}')`;
    return waitForEvent(this.#listeners, name, options, { from: this.waitForEvent, label });
  }

  /** @internal */
  get [SUBJECT](): Subject {
    return new Subject('page', this[CONTEXT]);
  }

  /** @internal */
  [FOLLOW](follower: Follower): Promise<void> {
    return follow(this.#listeners, follower);
  }

  /** Gives the next request that matches. Call it before the action that causes it, and await it afterwards. */
  waitForRequest(matcher: TrafficMatcher<Request>, options?: CallOptions): Promise<Request> {
    return waitForTraffic(this.#listeners, 'request', this.waitForRequest, matcher, options);
  }

  /** Gives the next response that matches, as soon as its headers arrive. Call it before the action that causes it. */
  waitForResponse(matcher: TrafficMatcher<Response>, options?: CallOptions): Promise<Response> {
    return waitForTraffic(this.#listeners, 'response', this.waitForResponse, matcher, options);
  }

  /** Gives `handler` each matching request of this page, its iframes and its workers. The newest route comes first. */
  route(url: RouteMatcher, handler: RouteHandler, options?: RouteOptions): Promise<void> {
    return RouteBook.of(this.#bridge).add(this.id ?? CURRENT_PAGE, this.route, url, handler, options);
  }

  /** Removes the routes that `route` added with this `url`, or only those with this handler too. */
  unroute(url: RouteMatcher, handler?: RouteHandler): Promise<void> {
    return RouteBook.of(this.#bridge).remove(this.id ?? CURRENT_PAGE, this.unroute, url, handler);
  }

  /** Removes every route that `route` added. */
  unrouteAll(options?: UnrouteOptions): Promise<void> {
    return RouteBook.of(this.#bridge).removeAll(this.id ?? CURRENT_PAGE, this.unrouteAll, options);
  }

  /** The window that shows this page, as a chain in the main process. */
  get browserWindow(): Chain<BrowserWindow> {
    return commandChain(this.#bridge.main, 'page.browserWindow', processCommands.browserWindow, [this.id]);
  }

  /** Runs a script in each later document and frame of this page, before its own scripts. `arg` travels as JSON. */
  addInitScript<Arg>(script: InitScript<Arg>, arg?: Arg): Promise<void> {
    return send(this[CONTEXT], scriptCommands.addInitScript, {
      from: this.addInitScript,
      args: () => [this.id, initScriptSource(script, arg)],
    });
  }

  /** Gives every frame, now and later, `window[name]`, which runs `fn` in the test and returns a promise. */
  exposeFunction(name: string, fn: (...args: Untyped[]) => unknown): Promise<void> {
    return send(this[CONTEXT], scriptCommands.exposeFunction, {
      from: this.exposeFunction,
      written: [name],
      args: () => {
        if (typeof fn !== 'function') throw check.wrong('the second argument', 'a function', fn);
        return [this.id, check.text('name', name), callback(fn)];
      },
    });
  }

  /** Raises the page's window and gives it the focus. A hidden window stays hidden. */
  bringToFront(): Promise<void> {
    return send(this[CONTEXT], navigationCommands.bringToFront, {
      from: this.bringToFront,
      args: () => [this.id],
    });
  }

  /** Resizes the window so that its page has this size, and waits until it has. */
  setViewportSize(size: ViewportSize, options?: CallOptions): Promise<void> {
    return send(this[CONTEXT], viewportCommands.setViewportSize, {
      from: this.setViewportSize,
      written: [size],
      args: () => [this.id, viewportOf(size)],
      options,
    });
  }

  /** The page's `innerWidth` and `innerHeight`. */
  viewportSize(): Promise<ViewportSize> {
    const read = send(this[CONTEXT], screenshotSteps.viewport, { from: this.viewportSize, args: () => [] });
    return read.then(({ width, height }) => ({ width, height }));
  }

  /** Changes what media queries find, such as dark mode or print, in later documents too. */
  emulateMedia(options?: MediaOptions): Promise<void> {
    return send(this[CONTEXT], mediaCommands.emulateMedia, {
      from: this.emulateMedia,
      written: [options],
      args: () => [this.id, mediaOf(options)],
    });
  }

  /** Closes the page. Its handlers run, but cannot keep it open. */
  close(options?: CloseOptions): Promise<void> {
    warnOfUnknownOptions('page.close', options, ['reason', 'runBeforeUnload']);
    const how = { reason: options?.reason, runBeforeUnload: options?.runBeforeUnload };
    return send(this[CONTEXT], navigationCommands.closePage, {
      from: this.close,
      args: () => [this.id, how],
    });
  }

  /** The page's own frame, then its iframes, nested and cross-origin ones too. */
  frames(): Promise<Frame[]> {
    const found = send(this[CONTEXT], navigationCommands.frames, {
      from: this.frames,
      args: () => [this.id],
    });
    return found.then((frames) =>
      frames.map(({ page, id, name }, index) =>
        Frame.of(this.#bridge, { page, frame: index ? id : undefined, name }),
      ),
    );
  }

  /** A screenshot of the viewport, or of the whole document. It works in a hidden window too. */
  screenshot(options?: PageScreenshotOptions): Promise<Buffer> {
    return pageScreenshot(this[CONTEXT], this.screenshot, options);
  }
}

const pagesByBridge = new WeakMap<Bridge, Map<string, unknown>>();

/** The `Page` objects that an app has handed out, by id. */
export function knownPages(bridge: Bridge): Map<string, unknown> {
  const known = pagesByBridge.get(bridge) ?? new Map<string, unknown>();
  pagesByBridge.set(bridge, known);
  return known;
}

/** The one object for a page, whether a call or an event names it. */
export function pageFor<W = Window>(bridge: Bridge, info: PageInfo): Page<W> {
  const known = knownPages(bridge);
  if (!known.has(info.id)) known.set(info.id, new Page<W>(bridge, info));
  return known.get(info.id) as Page<W>;
}
