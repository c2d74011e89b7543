/** Finds the windows and dialogs that an action has opened. */
import type { App, Page, SeenDialog } from '../../../index';
import { hasCode } from '../output/failure';

/** How long a window that has just been made gets to show its document. Nothing waits when there is none. */
const ARRIVAL_LIMIT = 3000;
/** A page that is busy or still loading is reported all the same, with no title. */
const LOOK_LIMIT = 1000;
const TURN_LIMIT = 250;

/** What the app had at one moment. It is plain JSON. */
export interface Marks {
  /** The ids of its pages. */
  pages: string[];
  /** The time of its newest dialog, and how many dialogs have that time. */
  dialogs: { time: number; count: number };
}

/** What is new. A window's `index` is the one for `window switch`. */
export interface Opened {
  windows: { index: number; title: string; url: string }[];
  dialogs: SeenDialog[];
}

/** A server in a page has neither a list of pages nor dialogs. */
function noneIfUnsupported(error: unknown): never[] {
  if (hasCode(error, 'unsupported')) return [];
  throw error;
}

/** A look is given up without a word, unless its reply brought a dialog's answer that did not fit: that is told only once. */
export function unlessWrongAnswer(error: unknown): undefined {
  if (hasCode(error, 'invalid_argument')) throw error;
}

async function look(app: App): Promise<{ pages: Page[]; dialogs: SeenDialog[]; marks: Marks }> {
  const pages = await app.pages(ARRIVAL_LIMIT).catch(noneIfUnsupported);
  const dialogs = await app.dialogs.seen().catch(noneIfUnsupported);
  const time = dialogs.at(-1)?.time ?? 0;
  const count = dialogs.filter((dialog) => dialog.time === time).length;
  return { pages, dialogs, marks: { pages: pages.map(({ id }) => id as string), dialogs: { time, count } } };
}

/** What the app has now. */
export async function marksOf(app: App): Promise<Marks> {
  return (await look(app)).marks;
}

/** Lets a page finish what an action has set off, so that its messages to main are ahead of the next call. */
export async function afterTurnOf(page: Page): Promise<void> {
  await page.waitForFunction(() => true, undefined, { timeout: TURN_LIMIT }).catch(unlessWrongAnswer);
}

/** What has opened since `before`, if anything has, and the marks for the next time. */
export async function openedSince(app: App, before: Marks): Promise<{ opened?: Opened; marks: Marks }> {
  const { pages, dialogs: all, marks } = await look(app);
  let { count } = before.dialogs;
  const dialogs = all.filter(({ time }) =>
    time === before.dialogs.time ? count-- <= 0 : time > before.dialogs.time,
  );
  const described = [...pages.entries()]
    .filter(([, { id }]) => !before.pages.includes(id as string))
    .map(async ([index, page]) => {
      const [title = '', url = ''] = await page
        .waitForFunction(() => [document.title, location.href], undefined, { timeout: LOOK_LIMIT })
        .catch((error) => unlessWrongAnswer(error) ?? []);
      return { index, title, url };
    });
  const windows = await Promise.all(described);
  return { opened: windows.length + dialogs.length > 0 ? { windows, dialogs } : undefined, marks };
}

/** A dialog and its answer, as one line. */
export function dialogLine({ kind, title, message, buttons, answer }: SeenDialog): string {
  const words = [`${kind}:`, title, message, buttons && `[${buttons.join(', ')}]`];
  return [...words, '->', answer ? JSON.stringify(answer) : 'no answer'].filter(Boolean).join(' ');
}

/** A line for each window and dialog, with what to do about it. */
export function describeOpened({ windows, dialogs }: Opened): string {
  const asks = ({ kind, answer }: SeenDialog): boolean =>
    !answer && /^(open|save|message|confirm)$/.test(kind);
  return [
    ...windows.map(
      ({ index, title, url }) =>
        `A window opened: ${JSON.stringify(title || url)}. To act in it: penning window switch ${index}`,
    ),
    ...dialogs.map(
      (dialog) =>
        `A dialog opened: ${dialogLine(dialog)}${asks(dialog) ? '. To answer it, run penning dialog next before the action' : ''}`,
    ),
  ].join('\n');
}
