import type { Handlers, Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { navigationCommands, PageId } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { FrameInfo, NavigationRequest, PageInfo } from '../../../protocol/shapes/pages';
import { preview } from '../../../protocol/text/preview';
import { Devices } from '../../input/devices/devices';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { Frame } from '../../pages/frames/frame';
import { findDocument } from '../../pages/frames/frame-paths';
import { inDocumentOrder } from '../../pages/frames/frame-order';
import { webviewFrames } from '../../pages/frames/webview-frames';
import type { PageCalls } from '../../pages/page-calls';
import type { Pages } from '../../pages/pages';
import { every, nodeClock } from '../../runtime/node-realm';
import { frameEvent } from '../events/lifecycle';
import { loadState } from './load-states';
import { close, goto, reload, traverse } from './navigation';
import { setContent } from './set-content';

type Pattern = string | RegExp | undefined;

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

function findPage(pages: Pages, job: Job, title: Pattern, url: Pattern): PageInfo | Promise<PageInfo> {
  const attempt = async (): Promise<PageInfo> => {
    const open = await listPages(pages);
    const find = (whole: boolean): PageInfo | undefined =>
      open.find((page) => matches(page.title, title, whole) && matches(page.url, url, whole));
    const found = find(true) ?? find(false);
    if (found) return found;
    const lines = open.map((page) => `\n  ${preview(page.title)} at ${page.url.slice(0, 200)}`);
    const hint = lines.length > 0 ? `The pages are:${lines.join('')}` : 'The app has no page.';
    throw new NotReady('timeout', () => ({ message: 'no page matches', hint, timedOut: true }));
  };
  return waitUntil(job, attempt, { timeout: job.remaining, onChange: every(FIND_INTERVAL) });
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
  const known = (): boolean => all().every(placed);
  await calls.pages.waitAtMost(Math.min(job.remaining, FRAME_WAIT), known);
  // A webview may have been added meanwhile.
  webviews = await webviewFrames(tree);
  const frames = tree.main ? await inDocumentOrder(tree.main, all()) : [];
  return frames.map((frame) => ({ page: host.id, id: frame.id, name: frame.name }));
}

/** The driver's commands for finding pages and moving them. */
export function navigationFeature(calls: PageCalls): Feature<typeof navigationCommands> {
  const { pages } = calls;
  const arrive = async (
    job: Job,
    page: DrivenPage,
    { waitUntil: state = 'commit' }: NavigationRequest = {},
  ): Promise<void> => {
    if (state !== 'commit') await loadState(calls, job, { kind: 'page', page: page.host.id }, state);
  };
  const commands: Handlers<typeof navigationCommands> = {
    async pages(_job, patience) {
      // A window that has just been told to load is about to be a page.
      const oldest = nodeClock.now() - (patience ?? Infinity);
      const loads = ({ host }: DrivenPage): boolean => host.loading() || Boolean(patience && host.justOpened);
      const arriving = (): boolean =>
        pages.all().some((page) => !page.listed && page.created > oldest && loads(page));
      await pages.waitAtMost(patience ?? 500, () => !arriving());
      return listPages(pages);
    },
    findPage: (job, title, url) => findPage(pages, job, title, url),
    frames: (job, id) => listFrames(calls, job, id),
    async frameStates(job, id) {
      const page = await pages.require(id, job.remaining);
      const webviews = await webviewFrames(page.tree);
      return [...page.tree.frames.values()]
        .filter((frame) => (frame.parent || frame === page.tree.main) && !webviews.includes(frame))
        .map((frame) => frameEvent(page, frame));
    },
    networkIdle: (job, target) => loadState(calls, job, target, 'networkidle'),
    async goto(job, id, url, order) {
      const page = await pages.require(id, job.remaining);
      await goto(pages, job, page, url, order);
      await arrive(job, page, order);
    },
    async reload(job, id, order) {
      const page = await pages.require(id, job.remaining);
      await reload(pages, job, page, order);
      await arrive(job, page, order);
    },
    async traverse(job, id, step, order) {
      const page = await pages.require(id, job.remaining);
      await traverse(pages, job, page, step, order);
      await arrive(job, page, order);
    },
    async setContent(job, id, html, order) {
      const doc = await findDocument(calls, { kind: 'page', page: id }, job.deadline);
      await setContent(job, doc, html, order);
      await arrive(job, doc.page, order);
    },
    async bringToFront(job, id) {
      const page = await pages.require(id, job.remaining);
      if (!page.host.raise) return void (await page.host.session.send('Page.bringToFront'));
      const devices = Devices.of(pages, page);
      const reason = devices.blocked();
      if (reason) throw new PenningError('element_not_visible', `the page could not be reached: ${reason}`);
      page.host.raise();
      await devices.activate();
    },
    async closePage(job, id, { reason, runBeforeUnload } = {}) {
      if (id !== undefined && !pages.all().some((page) => page.host.id === id)) return;
      const page = await pages.require(id, job.remaining);
      page.closeReason = reason && `the page closed (${reason})`;
      if (runBeforeUnload) await page.host.close(false);
      else await close(pages, job, page);
    },
  };
  return { commands };
}
