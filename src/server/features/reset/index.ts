import { session } from 'electron';
import type { Job } from '../../../chain/run/job';
import { goto } from '../../../driver/features/navigation/navigation';
import type { DrivenPage } from '../../../driver/pages/driven-page';
import type { Feature } from '../../../driver/pages/feature';
import type { Pages } from '../../../driver/pages/pages';
import type { resetCommands } from '../../../protocol/commands/main';
import { PenningError } from '../../../protocol/errors';
import { contentsOf } from '../../electron/electron-pages';
import type { Isolation } from '../isolation/isolation';
import type { MainContext } from '../main-context';

/** Throws for a launched app's folder that may hold a person's data. A session in memory has no folder. */
function checkExpendable(folder: string | null, isolation: Isolation | undefined): void {
  // With `userDataDir: false` the test has chosen whatever the app uses.
  if (!folder || isolation?.settings.folders.profile === undefined || isolation.ownership.isChosen(folder))
    return;
  throw new PenningError(
    'unsupported',
    `reset() would wipe the profile in ${folder}, which Penning did not make and the test did not choose, so nothing was cleared. ` +
      'If its data is expendable, name that folder in userDataDir, env or args',
  );
}

/** Shows about:blank, without the agents that a plain `goto` would put in: nothing is asked of that page. */
async function unload(pages: Pages, job: Job, page: DrivenPage): Promise<void> {
  await goto(pages, job, page, 'about:blank', { waitUntil: 'commit' });
  const loaded = (): true | undefined => !page.host.loading() || undefined;
  await pages.waitFor(loaded, job.remaining, () => 'about:blank did not finish loading');
}

/** Clears web storage and resets every feature, then loads the current page's first address again. */
async function resetApp({ pages, isolation }: MainContext, job: Job): Promise<void> {
  const page = pages.all().length > 0 ? await pages.require(undefined, job.remaining) : undefined;
  const first = page?.first?.url;
  const sessions = new Set([session.defaultSession, ...pages.all().map((each) => contentsOf(each).session)]);
  for (const { storagePath } of sessions) checkExpendable(storagePath, isolation);
  // The document goes first: it could write to storage at any time, and often does as it unloads.
  if (page) await unload(pages, job, page);
  await Promise.all([...sessions].map((each) => each.clearStorageData()));
  await Promise.all(pages.features.map((feature) => feature.reset?.()));
  if (!page || first === undefined) return;
  await goto(pages, job, page, first);
  await page.host.session.send('Page.resetNavigationHistory');
}

/** `app.reset()`. */
export function resetFeature(main: MainContext): Feature<typeof resetCommands> {
  return { commands: { reset: (job) => resetApp(main, job) } };
}
