import type { Menu, MenuItem } from 'electron';
import { layoutKey, MODIFIER_BITS, type Key } from '../../../driver/input/devices/keys';
import { acceleratorOf } from './menu-items';

const PRIMARY = process.platform === 'darwin' ? 'Meta' : 'Control';
/** Electron's words for keys, in lower case, and ours. */
const WORDS = new Map(
  Object.entries({
    commandorcontrol: PRIMARY,
    cmdorctrl: PRIMARY,
    command: 'Meta',
    cmd: 'Meta',
    super: 'Meta',
    ctrl: 'Control',
    option: 'Alt',
    plus: '+',
    return: 'Enter',
    up: 'ArrowUp',
    down: 'ArrowDown',
    left: 'ArrowLeft',
    right: 'ArrowRight',
    pageup: 'PageUp',
    pagedown: 'PageDown',
    capslock: 'CapsLock',
    numlock: 'NumLock',
    scrolllock: 'ScrollLock',
    printscreen: 'PrintScreen',
    volumeup: 'AudioVolumeUp',
    volumedown: 'AudioVolumeDown',
    volumemute: 'AudioVolumeMute',
    medianexttrack: 'MediaTrackNext',
    mediaprevioustrack: 'MediaTrackPrevious',
    mediastop: 'MediaStop',
    mediaplaypause: 'MediaPlayPause',
    numdec: 'NumpadDecimal',
    numadd: 'NumpadAdd',
    numsub: 'NumpadSubtract',
    nummult: 'NumpadMultiply',
    numdiv: 'NumpadDivide',
  }),
);
/** The page itself acts on the keys of these roles. */
const EDITING_ROLES = /^(undo|redo|cut|copy|paste|pasteandmatchstyle|delete|selectall)$/i;
const SHIFT = 8;

function keyNamed(word: string): Key | undefined {
  const lower = word.trim().toLowerCase();
  const name =
    WORDS.get(lower) ??
    (lower.length === 1
      ? lower
      : lower.replace(/^num(?=\d)/, 'numpad').replace(/^./, (first) => first.toUpperCase()));
  return layoutKey(name);
}

/** A symbol such as `+` needs Shift, whether that is written or not. */
const impliedShift = (key: Key): number =>
  /^[~!@#$%^&*()_+{}|:"<>?]$/.test(key.key) && key.location === 0 ? SHIFT : 0;

/** Whether a key, with the protocol's bits for its modifiers, is the one that an accelerator names. */
export function matches(accelerator: string, pressed: Key, modifiers: number): boolean {
  const keys = accelerator.split('+').map(keyNamed);
  const key = keys.find((each) => each && !(each.key in MODIFIER_BITS));
  const bits = keys.reduce((sum, each) => sum | (MODIFIER_BITS[each?.key ?? ''] ?? 0), 0);
  return (
    key?.keyCode === pressed.keyCode && (bits | impliedShift(key)) === (modifiers | impliedShift(pressed))
  );
}

/** Each system has its own flag that turns an accelerator off, and ignores the other. */
function isRegistered(item: MenuItem, platform: string): boolean {
  if (platform !== 'darwin') return item.registerAccelerator !== false;
  return item.visible || Reflect.get(item, 'acceleratorWorksWhenHidden') !== false;
}

/** The item that a key fires. As in Electron, a hidden item counts and a disabled one does not. */
export function itemForKey(
  menu: Menu,
  pressed: Key,
  modifiers: number,
  platform = process.platform,
): MenuItem | undefined {
  for (const item of menu.items) {
    if (!item.enabled) continue;
    const inner = item.submenu && itemForKey(item.submenu, pressed, modifiers, platform);
    if (inner) return inner;
    const accelerator = acceleratorOf(item);
    const listens = isRegistered(item, platform) && !EDITING_ROLES.test(item.role ?? '');
    if (accelerator && listens && matches(accelerator, pressed, modifiers)) return item;
  }
  return undefined;
}
