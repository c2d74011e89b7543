import { preview } from '../../../protocol/text/preview';
import type { FrameInfo, PageInfo } from '../../../protocol/shapes/pages';
import type { Job } from '../../../chain/run/job';
import type { Command } from '../../../chain/run/realm';
import type { DrivenPage } from '../../pages/driven-page';
import type { Frame } from '../../pages/frames/frame';
import { inDocumentOrder } from '../../pages/frames/frame-order';
import { loadState } from './load-states';
import { close, goto, reload, type NavigationRequest } from './navigation';
import { nodeClock } from '../../runtime/node-realm';
import type { PageCalls, PageTarget } from '../../pages/page-calls';
import { fault, type Pages } from '../../pages/pages';
import { webviewFrames } from '../../pages/frames/webview-frames';

type Pattern = string | RegExp | undefined;
type PageId = string | undefined;
type CloseOrder = { reason?: string; runBeforeUnload?: boolean };

/** Titles change with no event on some ways in. */
const FIND_INTERVAL = 15;
/** How long `frames` waits for a frame that has not said where it belongs. */
const FRAME_WAIT = 1000;

const listPages = (pages: Pages): Promise<PageInfo[]> => Promise.all(pages.list().map((page) => page.info()));

function matches(text: string, pattern: Pattern, whole: boolean): boolean {
  if (pattern === undefined) return true;
  if (typeof pattern !== 'string') return text.search(pattern) >= 0;
  return whole ? text === pattern : text.includes(pattern);
}

async function findPage(pages: Pages, job: Job, title: Pattern, url: Pattern): Promise<PageInfo> {
  for (;;) {
    const open = await listPages(pages);
    for (const whole of [true, false]) {
      const found = open.find((page) => matches(page.title, title, whole) && matches(page.url, url, whole));
      if (found) return found;
    }
    if (job.over || job.remaining === 0) {
      const lines = open.map((page) => `\n  ${preview(page.title)} at ${page.url.slice(0, 200)}`);
      const hint = lines.length > 0 ? `The pages are:${lines.join('')}` : 'The app has no page.';
      throw fault({ code: 'timeout', message: 'no page matches', hint, timedOut: true });
    }
    await new Promise<void>((resolve) => nodeClock.after(FIND_INTERVAL, resolve));
  }
}

async function listFrames(calls: PageCalls, job: Job, id: PageId): Promise<FrameInfo[]> {
  const { host, tree } = await calls.pages.require(id, job.remaining);
  // Once the document has loaded, so have its frames.
  await calls.ask({ kind: 'page', page: host.id }, 'loaded', [], job.remaining);
  let webviews = await webviewFrames(tree);
  const all = (): Frame[] => [...tree.frames.values()].filter((frame) => !webviews.includes(frame));
  // One in another process reports itself a moment later.
  const placed = (frame: Frame): boolean =>
    frame.context?.lost === false && (frame === tree.main || !!frame.parent);
  const known = (): true | undefined => all().every(placed) || undefined;
  await calls.pages.waitFor(known, Math.min(job.remaining, FRAME_WAIT), String).catch(() => undefined);
  // A webview may have been added meanwhile.
  webviews = await webviewFrames(tree);
  const frames = tree.main ? await inDocumentOrder(tree.main, all()) : [];
  return frames.map((frame) => ({ page: host.id, id: frame.id, name: frame.name }));
}

/** The driver's commands for finding pages and moving them. */
export function pageCommands(calls: PageCalls): Record<string, Command> {
  const { pages } = calls;
  const arrive = async (
    job: Job,
    page: DrivenPage,
    { waitUntil = 'commit' }: NavigationRequest = {},
  ): Promise<void> => {
    if (waitUntil !== 'commit') await loadState(calls, job, { kind: 'page', page: page.host.id }, waitUntil);
  };
  return {
    async pages() {
      // A window that has just been told to load is about to be a page.
      const arriving = (): boolean => pages.all().some((page) => !page.listed && page.host.loading());
      await pages.waitFor(() => !arriving() || undefined, 500, String).catch(() => undefined);
      return listPages(pages);
    },
    findPage: (job: Job, title: Pattern, url: Pattern) => findPage(pages, job, title, url),
    frames: (job: Job, id: PageId) => listFrames(calls, job, id),
    networkIdle: (job: Job, target: PageTarget) => loadState(calls, job, target, 'networkidle'),
    async goto(job: Job, id: PageId, url: string, order?: NavigationRequest) {
      const page = await pages.require(id, job.remaining);
      await goto(pages, job, page, url, order);
      await arrive(job, page, order);
    },
    async reload(job: Job, id: PageId, order?: NavigationRequest) {
      const page = await pages.require(id, job.remaining);
      await reload(pages, job, page, order);
      await arrive(job, page, order);
    },
    async closePage(job: Job, id: PageId, { reason, runBeforeUnload }: CloseOrder = {}) {
      if (id !== undefined && !pages.all().some((page) => page.host.id === id)) return;
      const page = await pages.require(id, job.remaining);
      page.closeReason = reason && `the page closed (${reason})`;
      if (runBeforeUnload) await page.host.close(false);
      else await close(pages, job, page);
    },
    logs: () => pages.logs.list(),
  };
}
