import { navigationCommands } from '../../../protocol/commands/driver';
import type { PenningError } from '../../../protocol/errors';
import { send } from '../../calls/send';
import { Frame } from '../frame';
import type { Entry, Listeners } from './listeners';
import type { FrameState } from './page-events';

/** Keeps a copy of a page's state, for methods that must answer at once. */
export interface Follower {
  /** A frame is there, or has navigated. */
  seen(frame: Frame, state: FrameState): void;
  detached(frame: Frame): void;
  closed(): void;
}

/** Tells of a page's own frame at once, of all its frames by the time it settles, and of each change from now on. */
export async function follow<Context>(listeners: Listeners<Context>, follower: Follower): Promise<void> {
  const { bridge, page = '' } = listeners.owner;
  const heard = new Set<unknown>();
  const failed = (error: PenningError): void =>
    error.code === 'disconnected' || error.code === 'page_gone'
      ? follower.closed()
      : bridge.events.fail(error);
  const { seen, detached, closed } = follower;
  const events = { frameattached: seen, framenavigated: seen, framedetached: detached, close: closed };
  for (const [name, tell] of Object.entries<Entry['listener']>(events)) {
    const listener: Entry['listener'] = (frame, state) => (heard.add(frame), tell(frame, state));
    listeners.add(name, { listener, failed, lasting: true });
  }
  seen(Frame.of(bridge, { page, name: '' }), { url: '', parentId: undefined });
  const caller = { bridge: bridge.aside(), label: 'page' };
  const states = await send(caller, navigationCommands.frameStates, {
    from: follow,
    args: () => [page],
  }).catch(failed);
  for (const state of states ?? []) {
    const frame = Frame.of(bridge, state);
    // An event may be newer than this list.
    if (!heard.has(frame)) seen(frame, { url: state.url, parentId: state.parentId });
  }
}
