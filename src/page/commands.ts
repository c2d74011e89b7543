import type { Handlers } from '../chain/run/job';
import { NotReady, waitUntil } from '../chain/run/wait-until';
import type { pageCommands } from '../protocol/commands/agent';
import { actionCommands } from './act/commands';
import { guestCommands } from './act/keyboard/guests';
import { keyCommands } from './act/keyboard/key-watch';
import { dropCommands } from './act/pointer/drop';
import { ariaHandlers } from './aria/commands';
import { assertions } from './assert/commands';
import { queryAll } from './find/query';
import { pinRef } from './find/refs';
import { exactlyOne } from './find/wait';
import { reads, shown } from './read/reads';
import { pictureCommands } from './read/screenshot';
import { snapshot } from './read/snapshot';
import { reachLoadState } from './waiting/loaded';
import { evaluationHandlers } from './worlds/evaluate';

function reachURL(pattern: RegExp): void {
  if (location.href.search(pattern) >= 0) return;
  throw new NotReady('timeout', () => ({ message: `the address is still ${location.href.slice(0, 200)}` }));
}

/** The commands that run in a page. */
export const commands: Handlers<typeof pageCommands> = {
  ...reads,
  ...assertions,
  ...actionCommands,
  ...ariaHandlers,
  ...keyCommands,
  ...dropCommands,
  ...pictureCommands,
  shown,
  ...guestCommands,
  ...evaluationHandlers((selector, one) => (one ? [exactlyOne(selector)] : queryAll(selector)), pinRef),
  loadState: (job, state) => waitUntil(job, () => reachLoadState(state)),
  title: () => document.title,
  url: () => location.href,
  waitForURL: (job, pattern, state = 'commit') =>
    waitUntil(job, () => (reachURL(pattern), reachLoadState(state))),
  snapshot: (job, selector, options) =>
    waitUntil(job, () =>
      snapshot(selector.length > 0 ? exactlyOne(selector) : document.documentElement, options),
    ),
};
