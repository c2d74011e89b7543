/** Learns whether the page used a key, in which case a menu must not get it. */
import type { Handlers } from '../../../chain/run/job';
import type { keySteps } from '../../../protocol/commands/agent';
import { focused } from '../../dom/tree';
import { isPassword } from '../forms/fields';
import { endKeyGuard, strayKeyTarget } from './key-guard';

const EDITING_KEY = /^(Backspace|Delete|Enter|Home|End|Arrow\w+)$/;
let seen: { event: KeyboardEvent; target: HTMLElement } | undefined;

function note(event: KeyboardEvent): void {
  seen = { event, target: event.composedPath()[0] as HTMLElement };
}

/** A field uses these keys without any script saying so. */
function edits({ key, ctrlKey, metaKey, altKey }: KeyboardEvent, target: HTMLElement): boolean {
  if (!target.matches?.(':read-write') || altKey) return false;
  return EDITING_KEY.test(key) || (ctrlKey || metaKey ? /^[acvxyz]$/i.test(key) : key.length === 1);
}

function focusKind(): 'frame' | 'password' | undefined {
  const element = focused();
  if (element?.matches('iframe, frame')) return 'frame';
  return isPassword(element) ? 'password' : undefined;
}

/** The driver sends a key between `watchKey`, which tells whether an iframe will get it instead, and `keyTaken`. */
export const keyCommands: Handlers<typeof keySteps> = {
  strayKeyTarget,
  endKeyGuard,
  focusKind() {
    // This comes before text for whatever has the focus.
    endKeyGuard();
    return focusKind();
  },
  watchKey() {
    seen = undefined;
    window.addEventListener('keydown', note, true);
    return focusKind();
  },
  keyTaken() {
    window.removeEventListener('keydown', note, true);
    const taken = seen !== undefined && (seen.event.defaultPrevented || edits(seen.event, seen.target));
    seen = undefined;
    return taken;
  },
};
