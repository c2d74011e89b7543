import { setTimeout } from '../../client/real-time';
import type { Frame, Page, ViewportSize } from '../../index';
import { checkDelay } from '../../protocol/limits';
import { registrations } from './disposable';
import { followFrames } from './frames';
import { setPage } from './locator';
import { call, core, extendAs, layers, methods } from './members';
import './handles';
import './navigation';
import './unsupported/event-objects';
import { requestOf } from './request';

/** What the app knows of a page. */
export interface PageOrigin {
  context(): unknown;
  /** Its address, if an event has just told it. */
  url?: string;
}

interface Adopted extends PageOrigin {
  ready: Promise<Page>;
  viewport?: ViewportSize;
  request?: object;
}

const adopted = new WeakMap<Page, Adopted>();
const stateOf = (page: Page): Adopted => adopted.get(page) as Adopted;

/** Makes a page Playwright's, at once and in place. The promise gives it when `url()` and `frames()` are current. */
export function adoptPage(page: Page, origin: PageOrigin): Promise<Page> {
  if (!adopted.has(page)) {
    setPage(extendAs('Page', page, layers.frame, layers.page), page);
    adopted.set(page, { ...origin, ready: followFrames(page, origin.url ?? '').then(() => page) });
  }
  return stateOf(page).ready;
}

/** Runs in the page. */
function serialize(): string {
  const { doctype, documentElement } = document;
  return (doctype ? new XMLSerializer().serializeToString(doctype) : '') + (documentElement?.outerHTML ?? '');
}

Object.assign(layers.frame, {
  content(this: Frame): Promise<string> {
    return core(this).evaluate(serialize);
  },
  waitForTimeout(timeout: number): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, checkDelay('timeout', timeout)));
  },
});

Object.defineProperty(layers.page, 'request', {
  configurable: true,
  get(this: Page): object {
    return (stateOf(this).request ??= requestOf(this));
  },
});

Object.assign(layers.page, {
  ...registrations<Page>(core),
  ...methods<Page>(['addListener', 'removeListener'], (page, name, args) =>
    call(page, name === 'addListener' ? 'on' : 'off', args),
  ),
  context(this: Page): unknown {
    return stateOf(this).context();
  },
  /** As in Playwright, a window has no viewport until a test gives it one. */
  viewportSize(this: Page): ViewportSize | null {
    return stateOf(this).viewport ?? null;
  },
  async setViewportSize(this: Page, ...args: Parameters<Page['setViewportSize']>): Promise<void> {
    await core(this).setViewportSize(...args);
    stateOf(this).viewport = { width: args[0].width, height: args[0].height };
  },
  [Symbol.asyncDispose](this: Page): Promise<void> {
    return this.close();
  },
});
