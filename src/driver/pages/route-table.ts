import { randomUUID } from 'node:crypto';
import { CURRENT_PAGE } from '../../protocol/events';
import type { Exchange } from '../../protocol/shapes/network';
import type { RouteAnswer, RouteEvent, RouteRule } from '../../protocol/shapes/routes';
import { Topic } from './topic';

/** Every client's routes, and the requests that wait for an answer. A `page` of undefined stands for main. */
export class RouteTable {
  readonly topic = new Topic<RouteEvent>();
  /** Each runs when the routes have changed. `route()` resolves once what they return has. */
  readonly watchers = new Set<() => unknown>();
  readonly #rules = new Map<string, RouteRule[]>();
  readonly #paused = new Map<string, { owner: string; resolve(answer: RouteAnswer): void }>();
  readonly #authors = new WeakMap<RouteAnswer, string>();

  constructor(private readonly currentPage: () => string | undefined) {}

  /** Whether any route may cover requests of this page, now or once it is the current one. */
  covers(page?: string): boolean {
    const reaches = (rule: RouteRule): boolean =>
      rule.page === undefined || rule.page === page || (rule.page === CURRENT_PAGE && page !== undefined);
    return [...this.#rules.values()].some((rules) => rules.some(reaches));
  }

  /** Whether a test wants to see this request. */
  matches(url: string, page?: string): boolean {
    return this.#find(url, page) !== undefined;
  }

  /** Asks the newest client with a matching route, for as long as that takes. Never rejects. */
  offer(exchange: Exchange, page?: string): Promise<RouteAnswer> {
    const found = this.#find(exchange.request.url, page);
    if (!found) return Promise.resolve({ action: 'continue' });
    const [id, { owner, rules }] = [randomUUID(), found];
    return new Promise((resolve) => {
      this.#paused.set(id, { owner, resolve });
      this.topic.emit({ owner, paused: { id, exchange, rules: rules.map((rule) => rule.id) } });
    });
  }

  /** An answer to a request that no longer waits is dropped. */
  answer(id: string, answer: RouteAnswer): void {
    const paused = this.#paused.get(id);
    if (!paused) return;
    this.#paused.delete(id);
    this.#authors.set(answer, paused.owner);
    paused.resolve(answer);
  }

  /** Fails the test that gave an answer which could not be carried out. */
  refuse(answer: RouteAnswer, refusal: string): void {
    const owner = this.#authors.get(answer);
    if (owner) this.topic.emit({ owner, refusal });
  }

  /** Replaces a client's routes. */
  async set(owner: string, rules: RouteRule[]): Promise<void> {
    this.#rules.set(owner, rules);
    await Promise.all([...this.watchers].map((watcher) => watcher()));
  }

  /** Removes a client's routes. What it left unanswered is aborted, since it was not meant for the real server. */
  async drop(owner: string): Promise<void> {
    for (const [id, paused] of this.#paused)
      if (paused.owner === owner) this.answer(id, { action: 'abort', code: 'aborted' });
    if (this.#rules.delete(owner)) await Promise.all([...this.watchers].map((watcher) => watcher()));
  }

  /** Removes every client's routes, and tells them. */
  async clear(): Promise<void> {
    const owners = [...this.#rules.keys()];
    for (const owner of owners) this.topic.emit({ owner });
    await Promise.all(owners.map((owner) => this.drop(owner)));
  }

  #find(url: string, page: string | undefined): { owner: string; rules: RouteRule[] } | undefined {
    const applies = (rule: RouteRule): boolean =>
      rule.page === undefined ||
      (page !== undefined && page === (rule.page === CURRENT_PAGE ? this.currentPage() : rule.page));
    return [...this.#rules]
      .map(([owner, rules]) => ({ owner, rules: rules.filter(applies) }))
      .findLast(({ rules }) => rules.some(({ pattern }) => pattern?.test(url) ?? true));
  }
}
