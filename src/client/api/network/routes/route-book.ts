import { randomUUID } from 'node:crypto';
import { captureSite, pointAt } from '../../../../chain/record/site';
import { eventCommands, routeCommands } from '../../../../protocol/commands/driver';
import { PenningError } from '../../../../protocol/errors';
import { CURRENT_PAGE } from '../../../../protocol/events';
import type { RouteEvent } from '../../../../protocol/shapes/routes';
import type { Bridge } from '../../../calls/bridge';
import * as check from '../../../calls/checks';
import { send, type Method } from '../../../calls/send';
import type { ConnectionNews } from '../../../transport/connection';
import { Subscription } from '../../events/subscription';
import { urlPattern } from '../url-pattern';
import { dispatch, type Registration, type RouteHandler, type RouteMatcher } from './dispatch';

/** The options of `route()`. */
export interface RouteOptions {
  /** How many requests the route handles before it is removed. */
  times?: number;
}

/** The options of `unrouteAll()`. */
export interface UnrouteOptions {
  /** What to do about handlers that are running: `wait` for them, or `ignoreErrors` that they throw. */
  behavior?: 'wait' | 'ignoreErrors' | 'default';
}

/** A page's id, `CURRENT_PAGE`, or undefined for the whole app. */
type Scope = string | undefined;

const books = new WeakMap<Bridge, RouteBook>();
const sameMatcher = (a: RouteMatcher, b: RouteMatcher): boolean =>
  a === b || (typeof a === 'object' && typeof b === 'object' && String(a) === String(b));

/** The routes that a test has on one app and its pages. In each method, `from` is the public method. */
export class RouteBook {
  readonly #owner = randomUUID();
  /** Newest first. */
  #active: Registration[] = [];
  /** Also those that `times` has used up, whose handlers may still run. */
  #all: Registration[] = [];
  #lastId = 0;
  #subscription: Subscription | undefined;

  private constructor(private readonly bridge: Bridge) {}

  /** The one book of an app. */
  static of(bridge: Bridge): RouteBook {
    const book = books.get(bridge) ?? new RouteBook(bridge);
    books.set(bridge, book);
    return book;
  }

  add(
    page: Scope,
    from: Method,
    matcher: RouteMatcher,
    handler: RouteHandler,
    options?: RouteOptions,
  ): Promise<void> {
    return this.#call(from, async () => {
      const pattern = typeof matcher === 'function' ? undefined : urlPattern(matcher);
      if (typeof handler !== 'function') throw check.wrong('the handler', 'a function', handler);
      const { times } = check.options(options, ['times']);
      let left = times === undefined ? Infinity : check.number('times', times, 1);
      const remove = (): Promise<void> => this.#remove(from, (each) => each === added);
      const added: Registration = {
        rule: { id: ++this.#lastId, pattern, page },
        matcher,
        handler,
        running: new Set(),
        ignoresErrors: false,
        use: () => {
          if (!this.#active.includes(added)) return false;
          if (--left < 1) remove().catch(this.#fail);
          return true;
        },
      };
      this.#active.unshift(added);
      this.#all.push(added);
      try {
        await Promise.all([this.#listen(from), this.#sync(from)]);
      } catch (error) {
        await remove().catch(() => undefined);
        throw error;
      }
    });
  }

  remove(page: Scope, from: Method, matcher: RouteMatcher, handler?: RouteHandler): Promise<void> {
    return this.#call(from, () => {
      if (typeof matcher !== 'function') urlPattern(matcher);
      const named = (each: Registration): boolean =>
        each.rule.page === page &&
        sameMatcher(each.matcher, matcher) &&
        (!handler || each.handler === handler);
      return this.#remove(from, named);
    });
  }

  removeAll(page: Scope, from: Method, options?: UnrouteOptions): Promise<void> {
    return this.#call(from, async () => {
      const { behavior = 'default' } = check.options(options, ['behavior']);
      check.oneOf('behavior', behavior, ['wait', 'ignoreErrors', 'default']);
      const removed = this.#all.filter(({ rule }) => rule.page === page);
      for (const each of removed) each.ignoresErrors ||= behavior === 'ignoreErrors';
      await this.#remove(from, (each) => removed.includes(each));
      if (behavior === 'wait') await Promise.all(removed.flatMap(({ running }) => [...running]));
    });
  }

  async #call(from: Method, work: () => Promise<void>): Promise<void> {
    const site = captureSite(from);
    try {
      await work();
    } catch (error) {
      throw error instanceof PenningError ? pointAt(error, site) : error;
    }
  }

  async #remove(from: Method, picks: (registration: Registration) => boolean): Promise<void> {
    if (!this.#active.some(picks)) return;
    this.#active = this.#active.filter((each) => !picks(each));
    await this.#sync(from);
  }

  #sync(from: Method): Promise<void> {
    return send({ bridge: this.bridge.aside(), label: 'app' }, routeCommands.setRoutes, {
      from,
      args: () => [this.#owner, this.#active.map(({ rule }) => rule)],
    });
  }

  /** Rejects if this way into the app carries no events. */
  async #listen(from: Method): Promise<void> {
    const { bridge } = this;
    if (!this.#subscription) {
      this.#subscription = new Subscription(bridge, 'app', 'route', undefined, {
        event: (value) => this.#receive(value as RouteEvent),
        failed: (error) => error.code === 'limit_exceeded' && this.#fail(error),
      });
      this.#subscription.start();
      bridge.connection.observers.add(this.#observe);
    }
    bridge.events.removers.add(this.#sweep);
    await send({ bridge: bridge.aside(), label: 'app' }, eventCommands.subscribe, {
      from,
      args: () => ['route' as const],
    });
  }

  #receive({ owner, paused, refusal }: RouteEvent): void {
    if (owner !== this.#owner) return;
    if (refusal) return this.#fail(new PenningError('invalid_argument', refusal));
    if (!paused) return this.#forget();
    const covering = this.#active.filter(({ rule }) => paused.rules.includes(rule.id));
    const pagesFirst = covering.sort((a, b) => Number(!a.rule.page) - Number(!b.rule.page));
    void dispatch(this.bridge, paused, pagesFirst);
  }

  #forget(): void {
    [this.#active, this.#all] = [[], []];
    this.bridge.events.removers.delete(this.#sweep);
  }

  /** Ends a test's routes, along with its listeners. */
  readonly #sweep = (): void => {
    this.#forget();
    const caller = { bridge: this.bridge.aside(), label: 'app' };
    send(caller, routeCommands.dropRoutes, { from: this.removeAll, args: () => [this.#owner] }).catch(
      this.#fail,
    );
  };

  readonly #fail = (error: PenningError): void => {
    if (error.code !== 'disconnected') this.bridge.events.fail(error);
  };

  readonly #observe = (news: ConnectionNews): void => {
    // After a restart, a page's id would name another page.
    if (news.type === 'ended')
      this.#active = this.#active.filter(({ rule }) => (rule.page ?? CURRENT_PAGE) === CURRENT_PAGE);
    if (news.type === 'renewed' && this.#active.length > 0) this.#sync(this.add).catch(this.#fail);
  };
}
