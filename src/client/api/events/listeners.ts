import type { PenningError } from '../../../protocol/errors';
import { CURRENT_PAGE } from '../../../protocol/events';
import { nearNames } from '../../../protocol/text/near-names';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import type { ConnectionNews } from '../../transport/connection';
import type { EventSource } from './source';
import { Subscription } from './subscription';

/** One registration for an event. */
export interface Entry {
  /** It may return a promise, whose rejection counts as a throw. */
  listener(...args: unknown[]): unknown;
  once?: boolean;
  /** It is Penning's own, and stays when a test's listeners are removed. */
  lasting?: boolean;
  /** Its events cannot come, or can come no more. */
  failed(error: PenningError): void;
  /** The app has ended, or the listener was removed along with all others. */
  cutOff?(reason: string | undefined): void;
}

/** The app or the page whose events these are. */
export interface EventOwner<Context> {
  bridge: Bridge;
  label: 'app' | 'page';
  /** A page's id, or `CURRENT_PAGE`. */
  page?: string;
  context: Context;
  sources: Record<string, EventSource<Context, unknown[]>>;
}

/** The listeners of one app or page. An event is subscribed to for as long as it has one. */
export class Listeners<Context> {
  /** By event: each entry, and the way to remove it. */
  readonly #entries = new Map<string, Map<Entry, () => void>>();
  readonly #subscriptions = new Map<string, Subscription>();
  #closed = false;

  constructor(readonly owner: EventOwner<Context>) {}

  /** Whether it is a page that stays itself, and so is gone for good once it closes. */
  get pinned(): boolean {
    return this.owner.page !== undefined && this.owner.page !== CURRENT_PAGE;
  }

  /** Gives the way to remove the entry. */
  add(name: string, entry: Entry): () => void {
    const { connection, events } = this.owner.bridge;
    const subscription = this.#subscription(name);
    const entries = this.#entries.get(name) ?? new Map<Entry, () => void>();
    const sweep = (): void => (remove(), entry.cutOff?.(undefined));
    const remove = (): void => {
      if (!entries.delete(entry)) return;
      events.removers.delete(sweep);
      if (entries.size > 0) return;
      this.#entries.delete(name);
      subscription?.stop();
      if (this.#entries.size === 0) connection.observers.delete(this.#observe);
    };
    this.#entries.set(name, entries.set(entry, remove));
    if (!entry.lasting) events.removers.add(sweep);
    connection.observers.add(this.#observe);
    if (entries.size === 1) subscription?.start();
    return remove;
  }

  /** Removes the latest registration of a function, as Node's emitters do. */
  remove(name: string, listener: unknown): void {
    this.#source(name);
    [...(this.#entries.get(name) ?? [])].findLast(([entry]) => entry.listener === listener)?.[1]();
  }

  #source(name: string): EventSource<Context, unknown[]> {
    const { sources, label } = this.owner;
    const found = Object.hasOwn(sources, name) && sources[name];
    if (found) return found;
    const error = check.wrong(`the ${label}'s event`, `one of ${Object.keys(sources).join(', ')}`, name);
    const [near] = nearNames(String(name), Object.keys(sources));
    if (near) error.message += `. Did you mean ${near}?`;
    throw error;
  }

  #subscription(name: string): Subscription | undefined {
    const { topic } = this.#source(name);
    if (!topic) return undefined;
    const { bridge, label, page } = this.owner;
    const subscription =
      this.#subscriptions.get(name) ??
      new Subscription(bridge, label, topic, page, {
        event: (value) => this.#emit(name, value),
        failed: (error) =>
          [...(this.#entries.get(name)?.keys() ?? [])].forEach((entry) => entry.failed(error)),
      });
    this.#subscriptions.set(name, subscription);
    return subscription;
  }

  #emit(name: string, value: unknown): void {
    const { bridge, context } = this.owner;
    const source = this.#source(name);
    const args = source.make(value, context);
    if (!args) return;
    const entries = [...(this.#entries.get(name) ?? [])];
    const threw = (error: unknown): void => (bridge.events.fail(error), source.abandon?.(args));
    if (name === 'close') this.#closed = true;
    if (entries.length === 0) source.abandon?.(args);
    for (const [{ listener, once }, remove] of entries) {
      if (once) remove();
      try {
        const result = listener(...args);
        // Adopting a chain sends it, as returning it from an async function would.
        if (result !== undefined) Promise.resolve(result).catch(threw);
      } catch (error) {
        threw(error);
      }
    }
  }

  readonly #observe = (news: ConnectionNews): void => {
    if (news.type === 'renewed') this.#closed = false;
    if (news.type !== 'ended') return;
    if (!this.#closed) this.#emit('close', undefined);
    for (const [entry, remove] of [...this.#entries.values()].flatMap((entries) => [...entries])) {
      // After a restart, a page's id would name another page.
      if (this.pinned) remove();
      entry.cutOff?.(news.reason);
    }
  };
}
