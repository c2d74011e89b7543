import type { FocusKind } from '../../protocol/commands/agent';
import { FrameDocument } from '../pages/frames/frame-document';
import type { InputTarget } from './action';
import { MODIFIER_BITS, type Key } from './devices/keys';

/** Runs a command that gives a `FocusKind` in a document and, while the focus is further in, in its iframes. */
export async function followFocus(
  doc: FrameDocument,
  command: 'focusKind' | 'watchKey',
  timeout: number,
): Promise<[FrameDocument, FocusKind][]> {
  const kind = await doc.ask(command, [], timeout);
  const loaded = kind === 'frame' ? FrameDocument.loadedIn(doc.calls, doc.page) : [];
  const children = loaded.filter(({ frame }) => frame.parent === doc.frame);
  const inner = children.map((child) => followFocus(child, command, timeout).catch(() => []));
  return [[doc, kind], ...(await Promise.all(inner)).flat()];
}

/**
 * Sends a chord by `send`, then fires the menu item that has it as its accelerator, unless the app took the key.
 * The protocol's key events reach a menu only with a native key code, and Alt would then open native menus too.
 */
export async function withShortcut(to: InputTarget, keys: Key[], send: () => Promise<void>): Promise<void> {
  const { job, doc } = to;
  const { keyboard } = to.devices;
  const modifiers = keys.reduce((bits, { key }) => bits | (MODIFIER_BITS[key] ?? 0), keyboard.modifiers);
  const last = keys.at(-1);
  const fire = last && !doc.page.closed && doc.page.host.shortcut?.(last, modifiers);
  if (!fire) return send();
  const watched = await followFocus(doc, 'watchKey', job.remaining);
  await send();
  // A key that made a document go was taken by it.
  const verdicts = watched.map(([each]) => each.ask('keyTaken', [], job.remaining).catch(() => true));
  if (!(await Promise.all(verdicts)).includes(true) && !keyboard.intercepted) fire();
}
