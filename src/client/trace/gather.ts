import { messageOf, PenningError } from '../../protocol/errors';
import type { SeenDialog } from '../../protocol/shapes/desktop';
import type { LogEntry } from '../../protocol/shapes/pages';
import { clearTimeout, setTimeout } from '../real-time';
import type { AppState, Attempt, PageState } from './format';

/** Milliseconds that a report waits for one answer. */
const ANSWER_TIMEOUT = 2000;

type ImageType = 'png' | 'jpeg';

interface ReportedPage {
  title(): Promise<string>;
  url(): Promise<string>;
  screenshot(options: { type: ImageType }): Promise<Buffer>;
  snapshot(): Promise<string>;
}

/** What a report asks of an app. */
export interface ReportedApp {
  readonly page: ReportedPage;
  readonly dialogs: { seen(): Promise<SeenDialog[]> };
  logs(): Promise<LogEntry[]>;
  /** Titles and addresses come from the list, since a crashed page cannot tell its own. */
  listPages(): Promise<{ page: ReportedPage; title: string; url: string }[]>;
}

function attempt<T>(answer: Promise<T>): Promise<Attempt<T>> {
  return new Promise((resolve) => {
    const late = {
      missing: `no answer in ${ANSWER_TIMEOUT} ms: it is busy, hung or loading`,
      unsupported: false,
    };
    const timer = setTimeout(() => resolve(late), ANSWER_TIMEOUT);
    const failed = (error: unknown): Attempt<T> => {
      const code = error instanceof PenningError ? error.code : undefined;
      if (code === 'timeout') return late;
      const [line = ''] = messageOf(error).split(/\n|\. The end of its stderr/);
      return { missing: line, unsupported: code === 'unsupported' };
    };
    void answer
      .then((value) => ({ value }), failed)
      .then(resolve)
      .finally(() => clearTimeout(timer));
  });
}

async function lookAt(
  page: ReportedPage,
  type: ImageType,
): Promise<Pick<PageState, 'screenshot' | 'snapshot'>> {
  const image = page
    .screenshot({ type })
    .then((bytes) => `data:image/${type};base64,${bytes.toString('base64')}`);
  const [screenshot, snapshot] = await Promise.all([attempt(image), attempt(page.snapshot())]);
  return { screenshot, snapshot };
}

/** A server in a renderer has no list of pages, but can describe its own. */
async function onlyPage(page: ReportedPage, type: ImageType): Promise<AppState['pages']> {
  const [names, looks] = await Promise.all([
    attempt(Promise.all([page.title(), page.url()])),
    lookAt(page, type),
  ]);
  return 'value' in names ? { value: [{ title: names.value[0], url: names.value[1], ...looks }] } : names;
}

async function allPages(app: ReportedApp, type: ImageType): Promise<AppState['pages']> {
  const listed = await attempt(app.listPages());
  if ('missing' in listed) return listed.unsupported ? onlyPage(app.page, type) : listed;
  const pages = listed.value.map(async ({ page, ...names }) => ({ ...names, ...(await lookAt(page, type)) }));
  return { value: await Promise.all(pages) };
}

/** Asks for everything at once. It never fails, and takes at most twice `ANSWER_TIMEOUT`. */
export async function gather(app: ReportedApp, type: ImageType): Promise<AppState> {
  const [pages, logs, dialogs] = await Promise.all([
    allPages(app, type),
    attempt(app.logs()),
    attempt(app.dialogs.seen()),
  ]);
  return { pages, logs, dialogs };
}
