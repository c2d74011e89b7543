/** Reading a menu, and choosing from it as a user would. */
import type { BaseWindow, Menu, MenuItem, WebContents } from 'electron';
import { fault } from '../../../chain/run/fault';
import { clickItem, roleAccelerator } from '../../../driver/runtime/internals';
import type { ErrorCode } from '../../../protocol/errors';
import { plainLabel, type MenuEntry } from '../../../protocol/shapes/desktop';
import { nearNames } from '../../../protocol/text/near-names';
import { systemAction } from './mac-roles';

/** The window and the page that a menu acts on. */
export interface Focus {
  window: BaseWindow | undefined;
  contents: WebContents | undefined;
}

const itemsOf = (menu: Menu): MenuItem[] => menu.items.filter((item) => item.type !== 'separator');
const labelOf = (item: MenuItem): string => plainLabel(item.label ?? '');

/** An item's accelerator: its own, or its role's. */
export function acceleratorOf(item: MenuItem): string | undefined {
  const own = item.accelerator as string | null | undefined;
  return own ?? roleAccelerator(item);
}

/** A menu as a test sees it. */
export function entriesOf(menu: Menu): MenuEntry[] {
  return itemsOf(menu).map((item) => {
    const { type, enabled, visible, checked, id, role, submenu } = item;
    const more = Object.entries({
      id,
      role,
      accelerator: acceleratorOf(item),
      submenu: submenu && entriesOf(submenu),
    });
    return {
      label: labelOf(item),
      type,
      enabled,
      visible,
      checked,
      ...Object.fromEntries(more.filter(([, value]) => value)),
    };
  });
}

function refusal(code: ErrorCode, message: string, menu: Menu, near?: string): Error {
  const lines = itemsOf(menu).map((item) => {
    const states = [!item.enabled && ' (disabled)', !item.visible && ' (hidden)', item.submenu && ' >'];
    return `\n  ${labelOf(item)}${states.filter(Boolean).join('')}`;
  });
  return fault({
    code,
    message,
    hint: `${near ? `Did you mean ${near}? ` : ''}The items are:${lines.join('')}`,
  });
}

/** `...` and `…` look alike, and nobody remembers which a menu has, or whether it has either. */
const loosely = (label: string): string => label.replace(/\s*(\.\.\.|…)$/, '');

function findItem(menu: Menu, wanted: string, where: string): MenuItem {
  const items = itemsOf(menu);
  const exact = items.filter((item) => labelOf(item) === wanted || item.label === wanted);
  const matches =
    exact.length > 0 ? exact : items.filter((item) => loosely(labelOf(item)) === loosely(plainLabel(wanted)));
  const item = matches.find(({ visible, enabled }) => visible && enabled) ?? matches[0];
  if (!item) {
    const [near] = nearNames(wanted, items.map(labelOf));
    throw refusal('element_not_found', `${where} has no item "${wanted}"`, menu, near);
  }
  if (item.visible && item.enabled) return item;
  const state = item.visible ? 'disabled' : 'hidden';
  throw refusal('element_not_visible', `the item "${wanted}" of ${where} is ${state}`, menu);
}

/** The item at a path of labels. Throws unless a user could choose it. `name` is what messages call the menu. */
export function itemAt(menu: Menu, path: string[], name: string): MenuItem {
  const [label = '', ...rest] = path;
  const item = findItem(menu, label, name);
  if (item.submenu && rest.length > 0) return itemAt(item.submenu, rest, `"${label}"`);
  if (item.submenu)
    throw refusal('invalid_argument', `"${label}" is a submenu. Name one of its items too`, item.submenu);
  if (rest.length > 0)
    throw refusal('element_not_found', `"${label}" has no submenu, so no item "${rest[0]}"`, menu);
  return item;
}

/** Chooses an item. Electron's own `click` toggles a checkbox, moves a radio mark and carries out a role. */
export function choose(item: MenuItem, focus: Focus, triggeredByAccelerator = false): void {
  const native = systemAction(item.role, process.platform);
  if (native) return native({ ...focus, app: (require('electron') as typeof import('electron')).app });
  const event = { shiftKey: false, ctrlKey: false, altKey: false, metaKey: false, triggeredByAccelerator };
  clickItem(item, event, focus.window, focus.contents);
}
