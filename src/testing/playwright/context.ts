import { INTERNALS } from '../../client/api/internals';
import { warnOfUnknownOptions } from '../../client/calls/unknown-options';
import type { App, Clock, Page, Untyped } from '../../index';
import { PenningError } from '../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../protocol/limits';
import { CDPSession } from './cdp-session';
import { registrations } from './disposable';
import { call, methods } from './members';
import { setNavigationTimeout } from './navigation';
import { Tracing } from './tracing';
import { refuseTheRest } from './unsupported/refuse';
import type { Windows } from './windows';

type Listener = (...args: Untyped[]) => unknown;

/** The events that a context passes on from each of its pages. */
const OF_PAGES = 'console dialog download request response requestfailed requestfinished'.split(' ');

function appEvent(name: string): 'window' | 'close' {
  if (name === 'page' || name === 'close') return name === 'page' ? 'window' : name;
  const advice = `It can wait for page and close, and listen to ${OF_PAGES.join(', ')} too. Use the page's event`;
  throw new PenningError('unsupported', `a context cannot do that with the event ${name}. ${advice}`);
}

/** Playwright's context of an Electron app: all of its pages. */
export class BrowserContext {
  readonly tracing: Tracing;
  readonly clock: Clock;
  /** The listeners of events in `OF_PAGES`, each with the way to remove it. */
  readonly #passedOn = new Set<{ name: string; listener: Listener; remove(): void }>();

  constructor(
    readonly app: App,
    private readonly windows: Windows,
  ) {
    this.tracing = refuseTheRest(new Tracing(app), 'Tracing');
    this.clock = app.clock;
    refuseTheRest(this, 'BrowserContext');
  }

  pages(): Page[] {
    return this.windows.list();
  }

  browser(): null {
    return null;
  }

  close(options?: object): Promise<void> {
    warnOfUnknownOptions('context.close', options, []);
    return this.app.close();
  }

  setDefaultTimeout(timeout: number): void {
    this.app[INTERNALS].timeout = checkDelay('timeout', timeout) || MAX_DELAY;
  }

  setDefaultNavigationTimeout(timeout: number): void {
    setNavigationTimeout(this.app[INTERNALS], timeout);
  }

  grantPermissions(names: readonly string[], options?: { origin?: string }): Promise<void> {
    return this.app.permissions.grant(names, options);
  }

  clearPermissions(): Promise<void> {
    return this.app.permissions.clear();
  }

  newCDPSession(page: Page): Promise<CDPSession> {
    return CDPSession.open(this.app, page);
  }

  on(name: string, listener: Listener): this {
    return this.#listen('on', name, listener);
  }

  once(name: string, listener: Listener): this {
    return this.#listen('once', name, listener);
  }

  off(name: string, listener: Listener): this {
    if (!OF_PAGES.includes(name)) this.app.off(appEvent(name), listener);
    [...this.#passedOn].findLast((each) => each.name === name && each.listener === listener)?.remove();
    return this;
  }

  async waitForEvent(name: string, options?: Untyped): Promise<unknown> {
    return (await this.app.waitForEvent(appEvent(name), options)) ?? this;
  }

  #listen(how: 'on' | 'once', name: string, listener: Listener): this {
    if (!OF_PAGES.includes(name)) return (this.app[how](appEvent(name), listener), this);
    const { removers } = this.app[INTERNALS].events;
    const heard: Listener = (event) => (how === 'once' && remove(), listener(event));
    const add = (page: Page): void => void call(page, 'on', [name, heard]);
    const remove = (): void => {
      this.#passedOn.delete(entry);
      this.windows.watchers.delete(add);
      removers.delete(remove);
      for (const page of this.pages()) call(page, 'off', [name, heard]);
    };
    const entry = { name, listener, remove };
    this.pages().forEach(add);
    this.#passedOn.add(entry);
    this.windows.watchers.add(add);
    removers.add(remove);
    return this;
  }
}

Object.assign(
  BrowserContext.prototype,
  { addListener: BrowserContext.prototype.on, removeListener: BrowserContext.prototype.off },
  registrations<BrowserContext>(({ app }) => app),
  methods<BrowserContext>(['unroute', 'unrouteAll'], ({ app }, name, args) => call(app, name, args)),
);
