/** A copy of each page's frames and addresses, which its events keep current, so that they can be read at once. */
import { FOLLOW } from '../../client/api/internals';
import { urlPattern } from '../../client/api/network/url-pattern';
import type { Frame, Page } from '../../index';
import { pageOf, setPage } from './locator';
import { extendAs, layers } from './members';

/** A glob, a RegExp, or a function that gets the address. */
export type URLMatcher = string | RegExp | ((url: URL) => boolean);

/** The frames that each page has now, its own first. */
const attached = new WeakMap<Page, Set<Frame>>();
const states = new WeakMap<Frame, { url: string; parentId?: string }>();
const closed = new WeakSet<Page>();

/** A page's own frame; or the frame itself. */
export const frameOf = (frame: Frame): Frame => [...(attached.get(frame as Page) ?? [])][0] ?? frame;

/** The address of a page or a frame. */
export const urlOf = (frame: Frame): string => states.get(frameOf(frame))?.url ?? '';

/** Whether an address is one that a test asks for. */
export function matchesURL(url: string, matcher: URLMatcher | undefined): boolean {
  if (typeof matcher === 'function') return URL.canParse(url) && matcher(new URL(url));
  return matcher === undefined || urlPattern(matcher).test(url);
}

const framesOf = (page: Page): Frame[] => [...(attached.get(page) ?? [])];

/** Starts the copy. `url` stands for the page's address until the app has told it. */
export function followFrames(page: Page, url: string): Promise<void> {
  const frames = new Set<Frame>();
  attached.set(page, frames);
  return page[FOLLOW]({
    seen(frame, state) {
      setPage(extendAs('Frame', frame, layers.frame, frameMembers), page);
      states.set(frame, { ...state, url: state.url || (frame.id === page.id ? url : '') });
      frames.add(frame);
    },
    detached: (frame) => void (frame.id !== page.id && frames.delete(frame)),
    closed: () => void closed.add(page),
  });
}

/** What a frame has and a page does not. */
const frameMembers = {
  page(this: Frame): Page {
    return pageOf(this);
  },
  parentFrame(this: Frame): Frame | null {
    return framesOf(pageOf(this)).find(({ id }) => id === states.get(this)?.parentId) ?? null;
  },
  childFrames(this: Frame): Frame[] {
    return framesOf(pageOf(this)).filter((frame) => states.get(frame)?.parentId === this.id);
  },
  isDetached(this: Frame): boolean {
    return !framesOf(pageOf(this)).includes(this);
  },
};

Object.assign(layers.frame, {
  url(this: Frame): string {
    return urlOf(this);
  },
});

Object.assign(layers.page, {
  mainFrame(this: Page): Frame {
    return frameOf(this);
  },
  frames(this: Page): Frame[] {
    return framesOf(this);
  },
  frame(this: Page, query: string | { name?: string; url?: URLMatcher }): Frame | null {
    const { name, url } = typeof query === 'string' ? { name: query, url: undefined } : query;
    return (
      framesOf(this).find((frame) => (name ? frame.name() === name : matchesURL(urlOf(frame), url))) ?? null
    );
  },
  isClosed(this: Page): boolean {
    return closed.has(this);
  },
});
