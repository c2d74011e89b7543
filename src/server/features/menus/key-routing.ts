/** The main process's part in a key press. The protocol's key events pass it by, so Penning takes them through it. */
import { globalShortcut, webContents, type Input, type WebContents } from 'electron';
import type { Keystroke } from '../../../driver/input/devices/keyboard';
import { MODIFIER_BITS } from '../../../driver/input/devices/keys';
import type { DrivenPage } from '../../../driver/pages/driven-page';
import { plainLabel } from '../../../protocol/shapes/desktop';
import { contentsOf, windowOf } from '../../electron/electron-pages';
import { wrap } from '../../electron/wrap';
import { itemForKey, matches } from './accelerators';
import { acceleratorOf, choose } from './menu-items';
import type { MenuWatch } from './menu-watch';

/** Follows `globalShortcut`, which has no getter for its callbacks. Gives the way to find a key's. */
function followGlobalShortcuts(): (stroke: Keystroke) => (() => void) | undefined {
  const callbacks = new Map<string, () => void>();
  for (const method of ['register', 'registerAll']) {
    wrap(globalShortcut, method, (original, args) => {
      const registered = original(...args);
      if (registered === false) return registered;
      for (const accelerator of [args[0]].flat() as string[]) {
        // The newest goes last, for it may be another spelling of one that was unregistered.
        callbacks.delete(accelerator);
        callbacks.set(accelerator, args[1] as () => void);
      }
      return registered;
    });
  }
  return ({ key, modifiers }) =>
    [...callbacks].findLast(
      ([accelerator]) => matches(accelerator, key, modifiers) && globalShortcut.isRegistered(accelerator),
    )?.[1];
}

function inputOf({ type, key: { key, code, location }, modifiers, autoRepeat }: Keystroke): Input {
  const held = (name: string): boolean => Boolean(modifiers & (MODIFIER_BITS[name] ?? 0));
  const flags = { shift: held('Shift'), control: held('Control'), alt: held('Alt'), meta: held('Meta') };
  const more = {
    iskeypad: location === 3,
    isautorepeat: autoRepeat,
    left: location === 1,
    right: location === 2,
  };
  const names = Object.entries({ ...flags, ...more }).flatMap(([name, on]) => (on ? [name] : []));
  return {
    type,
    key,
    code,
    location,
    ...flags,
    isAutoRepeat: autoRepeat,
    isComposing: false,
    modifiers: names,
  };
}

/** Emits `before-input-event`, and gives whether a listener prevented the key. */
function prevented(contents: WebContents, stroke: Keystroke): boolean {
  const event = { defaultPrevented: false, preventDefault: () => void (event.defaultPrevented = true) };
  contents.emit('before-input-event', event, inputOf(stroke));
  return event.defaultPrevented;
}

/** A page's keys go to its guest while that has the focus. */
function receiverOf(contents: WebContents): WebContents {
  const focused = webContents.getFocusedWebContents();
  return focused?.hostWebContents === contents ? focused : contents;
}

/** Lets the pages' keys reach, in Electron's order, global shortcuts, a context menu, `before-input-event` and the menu bar. */
export function routeKeys(menus: MenuWatch, noteChoice: (text: string) => void): (page: DrivenPage) => void {
  const globalShortcutOf = followGlobalShortcuts();
  return (page) => {
    /** The keys whose press never got to the window, and so neither does their release. */
    const grabbed = new Set<string>();
    /** After a press that was prevented, Chromium drops every release until the next press. */
    let muted = false;
    page.host.interceptKey = (stroke) => {
      const { code, key } = stroke.key;
      const contents = receiverOf(contentsOf(page));
      if (stroke.type === 'keyUp') return grabbed.delete(code) || muted || prevented(contents, stroke);
      const callback = globalShortcutOf(stroke);
      const popup = callback || key in MODIFIER_BITS ? undefined : menus.popup;
      // A key gets to the page only once a context menu has gone. Escape does no more than dismiss it.
      popup?.close();
      if (!callback && !(popup && key === 'Escape')) return (muted = prevented(contents, stroke));
      grabbed.add(code);
      callback?.();
      return true;
    };
    page.host.shortcut = (key, modifiers) => {
      const contents = contentsOf(page);
      const window = windowOf(contents) ?? undefined;
      const bar = menus.barOf(window);
      const item = bar && itemForKey(bar, key, modifiers);
      if (!item) return undefined;
      // An app may turn the accelerators off in `before-input-event`, for that very key.
      return () => {
        if (menus.ignoringKeys.has(contents)) return;
        noteChoice(`the menu bar: ${plainLabel(item.label)}, by ${acceleratorOf(item)}`);
        choose(item, { window, contents }, true);
      };
    };
  };
}
