import { session } from 'electron';
import type { Job } from '../../chain/run/job';
import { goto } from '../../devtools/navigation';
import type { Pages } from '../../devtools/pages';
import { contentsOf } from '../main/electron-pages';

/** Clears web storage and whatever `forget` does, then loads the current page's first address again. */
export async function reset(pages: Pages, job: Job, forget: () => void): Promise<void> {
  const page = pages.all().length > 0 ? await pages.require(undefined, job.remaining) : undefined;
  const first = page?.first?.url;
  // The document goes first: it could write to storage at any time, and often does as it unloads.
  if (page) await goto(pages, job, page, 'about:blank');
  const sessions = new Set([session.defaultSession, ...pages.all().map((each) => contentsOf(each).session)]);
  await Promise.all([...sessions].map((each) => each.clearStorageData()));
  forget();
  await Promise.all(pages.resetters.map((resetter) => resetter()));
  if (!page || first === undefined) return;
  await goto(pages, job, page, first);
  await page.surface.session.send('Page.resetNavigationHistory');
}
