import type { Job } from '../../../chain/run/job';
import { PenningError } from '../../../protocol/errors';
import type { NavigationRequest } from '../../../protocol/shapes/pages';
import type { DrivenPage } from '../../pages/driven-page';
import type { Frame } from '../../pages/frames/frame';
import type { Pages } from '../../pages/pages';

/** Starts a navigation, and waits for its document. `start` gives false if the document stays. */
async function navigate(
  pages: Pages,
  job: Job,
  page: DrivenPage,
  { waitUntil }: NavigationRequest,
  start: () => Promise<unknown>,
): Promise<void> {
  const before = page.tree.main?.context;
  const restore = page.host.allowUnload();
  try {
    if ((await start()) === false) return;
    const loaded = (): Frame | undefined => {
      const frame = pages.find(page.host.id)?.tree.main;
      return frame?.context !== before && (waitUntil === 'commit' || frame?.world('isolated'))
        ? frame
        : undefined;
    };
    const explain = (): string => `${page.url.slice(0, 200)} did not finish loading`;
    const { failedLoad } = await pages.waitFor(loaded, job.remaining, explain);
    if (failedLoad && waitUntil !== 'commit')
      throw new PenningError('connection_failed', `the page ${failedLoad}`);
  } finally {
    restore();
  }
}

/** Loads an address, which may be relative to the page's present one. */
export async function goto(
  pages: Pages,
  job: Job,
  page: DrivenPage,
  address: string,
  options: NavigationRequest = {},
): Promise<void> {
  let url: string;
  try {
    url = new URL(address, /^(about|data|chrome-error):|^$/.test(page.url) ? undefined : page.url).href;
  } catch {
    throw new PenningError(
      'invalid_argument',
      `${address} is not an address. Give one such as https://… or file:///…`,
    );
  }
  job.overdue = () => ({ code: 'timeout', message: `${url.slice(0, 200)} did not finish loading` });
  await navigate(pages, job, page, options, async () => {
    const { errorText, loaderId } = await page.host.session.send('Page.navigate', {
      url,
      referrer: options.referer,
      ...(options.referer && { referrerPolicy: 'unsafeUrl' }),
    });
    // An error status still gives a page.
    if (errorText && errorText !== 'net::ERR_HTTP_RESPONSE_CODE_FAILURE') {
      throw new PenningError(
        'connection_failed',
        `the page could not load ${url.slice(0, 200)}: ${errorText}`,
      );
    }
    return loaderId !== undefined;
  });
}

/** Loads the page's address again. It also brings back a page that has crashed. */
export function reload(
  pages: Pages,
  job: Job,
  page: DrivenPage,
  options: NavigationRequest = {},
): Promise<void> {
  return navigate(pages, job, page, options, () => page.host.reload());
}

/** Goes one entry back or forward in the page's history. At either end it does nothing. */
export async function traverse(
  pages: Pages,
  job: Job,
  page: DrivenPage,
  step: number,
  options: NavigationRequest = {},
): Promise<void> {
  const { session } = page.host;
  const { currentIndex, entries } = await session.send('Page.getNavigationHistory');
  const entry = entries[currentIndex + step];
  if (!entry) return;
  // An entry may differ only in its fragment, its state or an iframe's address, and then the document stays.
  const before = page.tree.main?.context;
  let replaced: boolean | undefined;
  const moved = (top: boolean): void => ((replaced ||= top), pages.changed());
  const stops = page.sessions.flatMap((each) => [
    each.on('Page.navigatedWithinDocument', () => moved(false)),
    each.on('Page.frameNavigated', ({ frame }) => moved(each === session && !frame.parentId)),
  ]);
  await navigate(pages, job, page, options, async () => {
    await session.send('Page.navigateToHistoryEntry', { entryId: entry.id });
    return pages.waitFor(
      // A change of process may drop the events.
      () => page.tree.main?.context !== before || replaced,
      job.remaining,
      () => `${entry.url.slice(0, 200)} did not load`,
    );
  }).finally(() => stops.forEach((stop) => stop()));
}

/** Closes a page, and waits until it has gone. */
export async function close(pages: Pages, job: Job, page: DrivenPage): Promise<void> {
  await page.host.close();
  await pages.waitFor(
    () => page.closed || undefined,
    job.remaining,
    () => 'the page did not close',
  );
}
