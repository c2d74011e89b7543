import { session } from 'electron';
import { PenningError } from '../../../protocol/errors';
import type { Job } from '../../../chain/run/job';
import { goto } from '../../../driver/features/navigation/navigation';
import type { Pages } from '../../../driver/pages/pages';
import { isolate } from '../isolation/isolation';
import { contentsOf } from '../../electron/electron-pages';

/** Throws for a launched app's folder that may hold a person's data. A session in memory has no folder. */
function checkExpendable(folder: string | null): void {
  const isolation = isolate();
  // With `userDataDir: false` the test has chosen whatever the app uses.
  if (!folder || isolation?.settings.folders.profile === undefined || isolation.ownership.isChosen(folder))
    return;
  throw new PenningError(
    'unsupported',
    `reset() would wipe the profile in ${folder}, which Penning did not make and the test did not choose, so nothing was cleared. ` +
      'If its data is expendable, name that folder in userDataDir, env or args',
  );
}

/** Clears web storage and whatever `forget` does, then loads the current page's first address again. */
export async function reset(pages: Pages, job: Job, forget: () => void): Promise<void> {
  const page = pages.all().length > 0 ? await pages.require(undefined, job.remaining) : undefined;
  const first = page?.first?.url;
  const sessions = new Set([session.defaultSession, ...pages.all().map((each) => contentsOf(each).session)]);
  for (const { storagePath } of sessions) checkExpendable(storagePath);
  // The document goes first: it could write to storage at any time, and often does as it unloads.
  if (page) await goto(pages, job, page, 'about:blank');
  await Promise.all([...sessions].map((each) => each.clearStorageData()));
  forget();
  await Promise.all(pages.resetters.map((resetter) => resetter()));
  if (!page || first === undefined) return;
  await goto(pages, job, page, first);
  await page.host.session.send('Page.resetNavigationHistory');
}
