import { INTERNALS } from '../../client/api/internals';
import { checkDelay } from '../../protocol/limits';
import type { NavigationOptions } from '../../client/api/frame';
import type { Frame, Page, Response } from '../../index';
import { frameOf, matchesURL, urlOf, type URLMatcher } from './frames';
import { pageOf } from './locator';
import { call, core, layers, methods } from './members';

const navigationTimeouts = new WeakMap<object, number>();

/** Sets the limit of the navigations of a page; or of every page of its app that has no limit of its own. */
export function setNavigationTimeout(owner: object, timeout: number): void {
  navigationTimeouts.set(owner, checkDelay('timeout', timeout));
}

function limited(frame: Frame, options: NavigationOptions | undefined): NavigationOptions {
  const page = pageOf(frame);
  const bridge = page[INTERNALS];
  const fallback =
    navigationTimeouts.get(page) ?? bridge.pageTimeouts.get(page.id ?? '') ?? navigationTimeouts.get(bridge);
  return { ...options, timeout: options?.timeout ?? fallback };
}

/** Gives the last response for a frame's document during a navigation; null if the document stayed. */
async function responseOf(frame: Frame, navigate: () => Promise<unknown>): Promise<Response | null> {
  const page = core(pageOf(frame));
  let last: Response | null = null;
  const note = (response: Response): void => {
    if (response.request().isNavigationRequest() && response.frame() === frameOf(frame)) last = response;
  };
  page.on('response', note);
  try {
    await navigate();
    return last;
  } finally {
    page.off('response', note);
  }
}

/** Waits for the frame's next navigation to such an address, unless `already`, and then for its document. */
async function arrive(
  frame: Frame,
  url: URLMatcher | undefined,
  given: NavigationOptions | undefined,
  already = false,
): Promise<void> {
  const { waitUntil = 'load', ...limits } = limited(frame, given);
  const predicate = (moved: Frame): boolean => moved === frameOf(frame) && matchesURL(urlOf(moved), url);
  if (!already) {
    await pageOf(frame)
      .waitForEvent('framenavigated', { ...limits, predicate })
      .catch((error: Error) => {
        error.message += `\nIt waited for ${url === undefined ? 'a navigation' : String(url)}, and the address is ${urlOf(frame)}`;
        throw error;
      });
  }
  if (waitUntil !== 'commit') await core(frame).waitForLoadState(waitUntil, limits);
}

Object.assign(layers.frame, {
  async waitForURL(this: Frame, url: URLMatcher, options?: NavigationOptions): Promise<void> {
    await arrive(this, url, options, matchesURL(urlOf(this), url));
  },
  waitForNavigation(this: Frame, given?: NavigationOptions & { url?: URLMatcher }): Promise<Response | null> {
    const { url, ...options } = given ?? {};
    return responseOf(this, () => arrive(this, url, options));
  },
  waitForLoadState(this: Frame, ...[state, options]: Parameters<Frame['waitForLoadState']>): Promise<void> {
    return core(this).waitForLoadState(state, limited(this, options));
  },
});

Object.assign(layers.page, {
  ...methods<Page>(['goto', 'reload', 'goBack', 'goForward'], (page, name, args) => {
    const before = args.slice(0, name === 'goto' ? 1 : 0) as unknown[];
    return responseOf(page, () => call(core(page), name, [...before, limited(page, args[before.length])]));
  }),
  setContent(this: Page, html: string, options?: NavigationOptions): Promise<void> {
    return core(this).setContent(html, limited(this, options));
  },
  setDefaultNavigationTimeout(this: Page, timeout: number): void {
    setNavigationTimeout(this, timeout);
  },
  setDefaultTimeout(this: Page, timeout: number): void {
    this[INTERNALS].pageTimeouts.set(this.id ?? '', checkDelay('timeout', timeout));
  },
});
