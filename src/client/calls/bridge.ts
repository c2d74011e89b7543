import type { ChildProcess } from 'node:child_process';
import { DEFAULT_TIMEOUT, MAX_DELAY } from '../../protocol/limits';
import type { Target } from '../../protocol/messages';
import { Connection } from '../transport/connection';
import type { TransportFactory } from '../transport/transport';
import type { Channel } from './batch';
import { ChainScope } from './chain-scope';
import { Journal } from './journal';
import { ListenerBook } from './listener-book';
import type { CallListener, RunningTest } from './test-call';
import { UnsentCalls } from './unsent-calls';

/** What a fixture that shares a launched app needs of its process. */
export interface LaunchedProcess {
  /** The first process of the present run. */
  child(): ChildProcess;
  /** The launch's private folder. */
  folder: string;
  isRunning(): boolean;
  hasCrashed(): boolean;
  /** The uncaught errors of main so far. */
  uncaught(): string[];
  /** Whether this process waits for the app before it exits, as it does at first. */
  keepNodeAlive(keep: boolean): void;
}

/** What all the chains of one app share. */
export class Bridge implements Channel {
  readonly connection: Connection;
  readonly unsent = new UnsentCalls();
  timeout: number;
  /** The number of the next snapshot ref. It only grows, so that an old ref never names a new element. */
  nextRef = 1;
  /** The attributes that `getByTestId` reads. */
  testIdAttributes = ['data-testid'];
  /** The limits of pages that have their own, by the page's id. */
  readonly pageTimeouts = new Map<string, number>();
  readonly isAside: boolean;
  readonly journal = new Journal();
  readonly events = new ListenerBook();
  readonly listeners = new Set<CallListener>();
  /** The end of a launched app's stderr. */
  stderr = (): string => '';
  launched: LaunchedProcess | undefined;
  test: RunningTest | undefined;
  readonly #scopes = new Map<string, ChainScope>();
  readonly main = this.scope({ kind: 'main' });
  readonly driver = this.scope({ kind: 'driver' });

  /** A `timeout` of 0 means no limit. */
  constructor(way: TransportFactory | Connection, timeout = DEFAULT_TIMEOUT) {
    this.connection = way instanceof Connection ? way : new Connection(way);
    this.isAside = way instanceof Connection;
    if (!this.isAside) this.listeners.add(this.journal.listener);
    this.timeout = timeout === 0 ? MAX_DELAY : timeout;
  }

  /** The limit of a call in the page with this id. */
  timeoutIn(page: string | undefined): number {
    return (page === undefined ? undefined : this.pageTimeouts.get(page)) ?? this.timeout;
  }

  /** The same connection, for Penning's own calls: they are not journaled, and send none of the test's queues. */
  aside(timeout = this.timeout): Bridge {
    const aside = new Bridge(this.connection, timeout);
    aside.nextRef = this.nextRef;
    return aside;
  }

  /** The one scope of a target, so that all chains on it share a queue. */
  scope(target: Target): ChainScope {
    const key = JSON.stringify(target);
    // `app.window` and `app.page.window` are one page, unless main gave `try_server` an object.
    const twin = key === '{"kind":"page"}' ? this.scope({ kind: 'root' }) : undefined;
    const scope = this.#scopes.get(key) ?? new ChainScope(this, target, twin);
    this.#scopes.set(key, scope);
    return scope;
  }
}
