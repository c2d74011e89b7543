import type { WaitUntil } from '../protocol/shapes/pages';
import type { Job } from '../chain/run/job';
import type { Command } from '../chain/run/realm';
import type { Selector, SnapshotOptions } from '../protocol/selectors';
import { actionCommands } from './act/commands';
import { guestCommands } from './act/guests';
import { keyCommands } from './act/key-watch';
import { folderRead } from './act/upload';
import { afterTimers } from './waiting/clock';
import { evaluationCommands } from './worlds/evaluate';
import { queryAll } from './find/query';
import { exactlyOne } from './find/wait';
import { reachLoadState } from './waiting/loaded';
import { waitUntil, NotReady } from '../chain/run/wait-until';
import { reads } from './read/reads';
import { snapshot } from './read/snapshot';

function reachURL(pattern: RegExp): void {
  if (location.href.search(pattern) >= 0) return;
  throw new NotReady('timeout', () => ({ message: `the address is still ${location.href.slice(0, 200)}` }));
}

/** The commands that run in a page. */
export const commands: Record<string, Command> = {
  ...reads,
  ...actionCommands,
  ...keyCommands,
  folderRead,
  ...guestCommands,
  ...evaluationCommands((selector, one) => (one ? [exactlyOne(selector)] : queryAll(selector))),
  loadState: (job: Job, state: WaitUntil) => waitUntil(job, () => reachLoadState(state)),
  rest: (_job: Job, ms: number) => afterTimers(ms),
  title: () => document.title,
  url: () => location.href,
  waitForURL: (job: Job, pattern: RegExp, state: WaitUntil = 'commit') =>
    waitUntil(job, () => (reachURL(pattern), reachLoadState(state))),
  snapshot: (job: Job, selector: Selector, options: SnapshotOptions) =>
    waitUntil(job, () =>
      snapshot(selector.length > 0 ? exactlyOne(selector) : document.documentElement, options),
    ),
};
