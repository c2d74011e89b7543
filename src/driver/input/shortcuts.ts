import type { Job } from '../../chain/run/job';
import type { FocusKind } from '../../protocol/commands/agent';
import { FrameDocument } from '../pages/frames/frame-document';
import type { PageCalls } from '../pages/page-calls';
import { Devices } from './devices/devices';
import { MODIFIER_BITS, type Key } from './devices/keys';

/** Runs a command that gives a `FocusKind` in a document and, while the focus is further in, in its iframes. */
export async function followFocus(
  calls: PageCalls,
  spot: FrameDocument,
  command: 'focusKind' | 'watchKey',
  timeout: number,
): Promise<[FrameDocument, FocusKind][]> {
  const kind = await spot.ask(command, [], timeout);
  const inner = [...spot.page.tree.frames.values()].map(async (frame) => {
    const context = kind === 'frame' && frame.parent === spot.frame ? frame.world('isolated') : undefined;
    if (!context) return [];
    return followFocus(calls, new FrameDocument(calls, spot.page, frame, context), command, timeout).catch(
      () => [],
    );
  });
  return [[spot, kind], ...(await Promise.all(inner)).flat()];
}

/**
 * Sends a chord by `send`, then fires the menu item that has it as its accelerator, unless the app took the key.
 * The protocol's key events reach a menu only with a native key code, and Alt would then open native menus too.
 */
export async function withShortcut(
  calls: PageCalls,
  job: Job,
  spot: FrameDocument,
  keys: Key[],
  send: () => Promise<void>,
): Promise<void> {
  const { keyboard } = Devices.of(calls.pages, spot.page);
  const modifiers = keys.reduce((bits, { key }) => bits | (MODIFIER_BITS[key] ?? 0), keyboard.modifiers);
  const last = keys.at(-1);
  const fire = last && !spot.page.closed && spot.page.host.shortcut?.(last, modifiers);
  if (!fire) return send();
  const watched = await followFocus(calls, spot, 'watchKey', job.remaining);
  await send();
  // A key that made a document go was taken by it.
  const verdicts = watched.map(([each]) => each.ask('keyTaken', [], job.remaining).catch(() => true));
  if (!(await Promise.all(verdicts)).includes(true) && !keyboard.intercepted) fire();
}
