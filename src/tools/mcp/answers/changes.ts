/** What an action has changed in the app. */
import { setTimeout as pause } from 'node:timers/promises';
import type { App, Frame, Page } from '../../../index';
import { clip } from '../../../protocol/text/preview';
import { takeSnapshot } from '../../cli/elements/refs';
import { failureOf, hasCode } from '../../cli/output/failure';
import { describeOpened, marksOf, openedSince, type Marks } from '../../cli/session/opened';
import type { Session } from '../../cli/session/session';
import { snapshotDiff } from './snapshot-diff';

/** An action's effects come a little later, often by way of main. A page counts as settled after this long unchanged. */
const STILL = 100;
/** A page with a clock or an animation never settles. */
const SETTLE_LIMIT = 500;
const MAX_ERRORS = 5;
const MAX_ERROR_LINES = 3;
const MAX_ERROR_LENGTH = 500;

/** What the client has been told of the app. */
export interface Seen {
  /** The process of a launched app, which a restart replaces. */
  pid?: number;
  /** The ids of the open pages, and of the current page and frame. */
  pages?: string[];
  page?: string;
  frame?: string;
  snapshot?: string;
  marks?: Marks;
  errors?: Set<string>;
}

/** What has changed, in words. */
export interface Changes {
  seen: Seen;
  /** Windows, dialogs and errors. */
  news: string[];
  /** The snapshot, or its difference. */
  page?: string;
  /** Whether the current window or frame has gone, so that another has taken its place. */
  moved?: boolean;
  /** Whether the app ended or relaunched during the look. */
  lost?: boolean;
}

/** `reword` is for Penning's own messages. `mask` is for the app's, before a cut could leave half a password. */
interface Wording {
  reword: (text: string) => string;
  mask: (text: string) => string;
}

/** Makes a page the current one by its id, since `app.page` would pass to the next window without a word. */
async function currentPage(session: Session, app: App, changes: Changes): Promise<Page | undefined> {
  const { seen, news } = changes;
  const pages = await app.pages();
  const closed = seen.pages?.filter((id) => id !== seen.page && !pages.some((page) => page.id === id)).length;
  if (closed) news.push(closed === 1 ? 'Another window has closed.' : `${closed} other windows have closed.`);
  seen.pages = pages.map(({ id }) => id as string);
  let page = pages.find(({ id }) => id === session.state.page);
  if (page) return page;
  const first = pages.length > 1 ? (await app.page.frames())[0]?.id : undefined;
  page = pages.find(({ id }) => id === first) ?? pages[0];
  if (session.state.page !== undefined && seen.page !== undefined)
    session.store.record('frame = page = app.page;');
  session.update(() => ({ page: page?.id, frame: undefined }));
  if (seen.page === undefined || seen.page === page?.id) return page;
  changes.moved ||= !seen.pages.includes(seen.page);
  seen.page = seen.frame = seen.snapshot = undefined;
  const next =
    page && `Tools now act on the window ${JSON.stringify((await page.title()) || (await page.url()))}.`;
  news.push(`${changes.moved ? 'The current window has closed. ' : ''}${next ?? 'No window is open.'}`);
  return page;
}

async function currentFrame(session: Session, page: Page, changes: Changes): Promise<Frame> {
  const { frame: id } = session.state;
  const frame = id === undefined ? page : (await page.frames()).find((each) => each.id === id);
  if (frame) return frame;
  session.update(() => ({ frame: undefined }));
  session.store.record('frame = page;');
  changes.moved = true;
  changes.news.push('The current frame has gone. Tools now act on its page.');
  return page;
}

/** The current frame's snapshot, once it has stopped changing. Undefined if there is no window. */
async function settledSnapshot(session: Session, app: App, changes: Changes): Promise<string | undefined> {
  let last: string | undefined;
  for (const start = Date.now(); ; await pause(STILL)) {
    let snapshot: string | undefined;
    try {
      const page = await currentPage(session, app, changes);
      if (!page) return undefined;
      ({ snapshot } = await takeSnapshot(session, await currentFrame(session, page, changes), {}));
    } catch (error) {
      // The action has begun a navigation, or is closing the window.
      if (!hasCode(error, 'page_gone') || Date.now() - start > SETTLE_LIMIT * 4) throw error;
      continue;
    }
    if (snapshot === last || Date.now() - start > SETTLE_LIMIT) return snapshot;
    last = snapshot;
  }
}

async function describePage(session: Session, app: App, changes: Changes): Promise<void> {
  const snapshot = await settledSnapshot(session, app, changes);
  const { seen } = changes;
  const { page, frame } = session.state;
  const before = seen.page === page && seen.frame === frame ? seen.snapshot : undefined;
  Object.assign(seen, { page, frame, snapshot });
  if (snapshot === undefined) return;
  const diff = before === undefined ? undefined : snapshotDiff(before, snapshot);
  changes.page =
    diff === undefined ? `Snapshot:\n${snapshot || '(empty)'}` : diff && `Changes in the page:\n${diff}`;
}

async function describeErrors(app: App, { seen, news }: Changes, mask: Wording['mask']): Promise<void> {
  const all = (await app.logs()).filter(({ level }) => level === 'error');
  const keyOf = ({ time, text }: (typeof all)[number]): string => `${time} ${text}`;
  const errors = all.filter((error) => !seen.errors?.has(keyOf(error)));
  seen.errors = new Set(all.map(keyOf));
  for (const { source, uncaught, text } of errors.slice(0, MAX_ERRORS)) {
    const start = clip(mask(text).split('\n', MAX_ERROR_LINES).join('\n'), MAX_ERROR_LENGTH);
    news.push(`${uncaught ? 'Uncaught' : 'Logged'} error in ${source}: ${start}`);
  }
  if (errors.length > MAX_ERRORS)
    news.push(`${errors.length - MAX_ERRORS} more errors. logs { errors: true } gives them all.`);
}

/** Looks at the app. It never throws: the action has happened, and what cannot be seen is said among the news. */
export async function changesSince(
  session: Session,
  before: Seen | undefined,
  { reword, mask }: Wording,
): Promise<Changes> {
  const changes: Changes = { seen: { ...before }, news: [] };
  const say = (what: string) => (error: unknown) => {
    const { code, message } = failureOf(error);
    changes.lost = hasCode(error, 'disconnected');
    changes.news.push(
      `${code === 'app_not_running' ? 'The app has gone' : what}. ${code}: ${reword(message)}`,
    );
  };
  try {
    const app = await session.app();
    const pid = session.state.launch?.app.pid;
    if (before && before.pid !== pid) {
      changes.news.push('The app has started again.');
      changes.moved = true;
      changes.seen = {};
      session.update(() => ({ page: undefined, frame: undefined }));
    }
    const { seen } = changes;
    seen.pid = pid;
    await describePage(session, app, changes).catch((error: unknown) => {
      if (hasCode(error, 'disconnected')) throw error;
      say('The page could not be read')(error);
    });
    if (seen.marks) {
      const { opened, marks } = await openedSince(app, seen.marks);
      seen.marks = marks;
      if (opened) changes.news.push(reword(describeOpened(opened)));
    } else {
      seen.marks = await marksOf(app);
      const count = seen.pages?.length ?? 0;
      if (count > 1) changes.news.push(`${count} windows are open. window_list gives them.`);
    }
    await describeErrors(app, changes, mask);
  } catch (error) {
    say('The app could not be read')(error);
  }
  return changes;
}
