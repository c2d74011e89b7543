import { callback } from '../../../chain/callback';
import type { Untyped } from '../../../chain/types/remote';
import { scriptCommands } from '../../../protocol/commands/scripts';
import type { SeenNotification } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send } from '../../calls/send';
import type { RouteHandler, RouteMatcher } from '../network/routes/dispatch';
import { RouteBook, type RouteOptions, type UnrouteOptions } from '../network/routes/route-book';
import { pageFor, type Page } from '../page';
import { ConsoleMessage } from './console-message';
import { listen } from './listen';
import { Listeners } from './listeners';
import { source, type EventSources } from './source';
import { waitForEvent, type WaitForEventOptions } from './wait-for-event';

/** The events of an app, and what a listener of each gets. */
export interface AppEvents<W = Window> {
  window: [page: Page<W>, state: { url: string }];
  console: [message: ConsoleMessage<null>];
  notification: [notification: SeenNotification];
  close: [];
}

const SOURCES: EventSources<Bridge, AppEvents> = {
  window: source('app.window', (info, bridge) => {
    bridge.events.opened(info.id);
    return [pageFor(bridge, info), { url: info.url }];
  }),
  console: source('app.console', (event) => [new ConsoleMessage(event, null)]),
  notification: source('app.notification', (seen) => [seen]),
  close: { make: () => [] },
};

/** The part of `App` that has to do with events, routes and exposed functions. */
export class AppEmitter<W> {
  readonly #listeners: Listeners<Bridge>;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#listeners = new Listeners({ bridge, label: 'app', context: bridge, sources: SOURCES });
  }

  /** Calls `listener` for each such event from now on. If it throws, the test fails. */
  on<Name extends keyof AppEvents>(name: Name, listener: (...args: AppEvents<W>[Name]) => unknown): this {
    listen(this.#listeners, this.on, name, listener);
    return this;
  }

  /** Calls `listener` for the next such event. */
  once<Name extends keyof AppEvents>(name: Name, listener: (...args: AppEvents<W>[Name]) => unknown): this {
    listen(this.#listeners, this.once, name, listener);
    return this;
  }

  /** Removes a listener that `on` or `once` added. */
  off<Name extends keyof AppEvents>(name: Name, listener: (...args: AppEvents<W>[Name]) => unknown): this {
    this.#listeners.remove(name, listener);
    return this;
  }

  /** Gives the next such event. Call it before the action that causes the event, and await it afterwards. */
  waitForEvent<Name extends keyof AppEvents>(
    name: Name,
    options?: WaitForEventOptions<AppEvents<W>[Name][0]>,
  ): Promise<AppEvents<W>[Name][0]> {
    const label = `app.waitForEvent('${String(name)}')`;
    return waitForEvent(this.#listeners, name, options, { from: this.waitForEvent, label });
  }

  /** As `page.exposeFunction`, for every page, later windows too. */
  exposeFunction(name: string, fn: (...args: Untyped[]) => unknown): Promise<void> {
    return send({ bridge: this.#listeners.owner.bridge, label: 'app' }, scriptCommands.exposeAppFunction, {
      from: this.exposeFunction,
      written: [name],
      args: () => {
        if (typeof fn !== 'function') throw check.wrong('the second argument', 'a function', fn);
        return [check.text('name', name), callback(fn)];
      },
    });
  }

  /** Gives `handler` each matching request of main and of every page, after the pages' own routes. The newest route comes first. */
  route(url: RouteMatcher, handler: RouteHandler, options?: RouteOptions): Promise<void> {
    return RouteBook.of(this.#listeners.owner.bridge).add(undefined, this.route, url, handler, options);
  }

  /** Removes the routes that `route` added with this `url`, or only those with this handler too. */
  unroute(url: RouteMatcher, handler?: RouteHandler): Promise<void> {
    return RouteBook.of(this.#listeners.owner.bridge).remove(undefined, this.unroute, url, handler);
  }

  /** Removes every route that `route` added. */
  unrouteAll(options?: UnrouteOptions): Promise<void> {
    return RouteBook.of(this.#listeners.owner.bridge).removeAll(undefined, this.unrouteAll, options);
  }
}
