import { BrowserWindow, webContents, type Menu } from 'electron';
import { failureOf } from '../../../chain/run/fault';
import type { Job } from '../../../chain/run/job';
import type { Command } from '../../../chain/run/realm';
import { pause } from '../../../driver/input/devices/keyboard';
import { nodeClock } from '../../../driver/runtime/node-realm';
import { fault, type Pages } from '../../../driver/pages/pages';
import { contentsOf, windowOf } from '../../electron/electron-pages';
import { whyBlocked } from '../../electron/window-focus';
import { routeKeys } from './key-routing';
import { choose, entriesOf, itemAt, type Focus } from './menu-items';
import type { MenuWatch } from './menu-watch';

type Which = 'menu' | 'contextMenu' | 'tray';

/** An app often changes its menu in answer to a message from the page, a moment after the action that caused it. */
const SETTLE = 1000;
const TICK = 10;
const NAMES = { menu: 'the menu bar', contextMenu: 'the context menu', tray: "the tray's menu" };
const MISSING = {
  menu: 'the app has no menu bar',
  contextMenu:
    "no context menu has popped up, or it has closed again. Open one first, as with click({ button: 'right' })",
  tray: 'the app has no tray with a menu',
};

/** The window that has the focus, or else the current page's. */
function focusOf(pages: Pages, given?: BrowserWindow): Focus {
  const page = pages.find(undefined);
  const current = page && contentsOf(page);
  const window = given ?? BrowserWindow.getFocusedWindow() ?? (current && windowOf(current)) ?? undefined;
  const focused = webContents.getFocusedWebContents();
  return {
    window,
    contents: focused && windowOf(focused) === window ? focused : (window?.webContents ?? current),
  };
}

/** A tray's menu, and the menu bar of macOS, belong to no window. */
function requireReachable(which: Which, { window }: Focus): void {
  if (which === 'tray' || (which === 'menu' && process.platform === 'darwin')) return;
  const reason = whyBlocked(window);
  if (reason)
    throw fault({ code: 'element_not_visible', message: `${NAMES[which]} could not be reached: ${reason}` });
}

/** Gives what `look` gives. While that throws, it looks again for up to `ms`. */
async function patiently<T>(job: Job, ms: number, look: () => T): Promise<T> {
  // The last look comes before the call's deadline.
  const end = nodeClock.now() + Math.min(ms, job.remaining - 2 * TICK);
  for (;;) {
    const last = nodeClock.now() >= end;
    try {
      return look();
    } catch (error) {
      if (last || job.over) throw error;
      // A busy app may still reach that deadline first.
      job.overdue = () => failureOf(error, job.at, []);
    }
    await pause(TICK);
  }
}

/** Main's commands for menus. It also takes the pages' keys through the main process. */
export function menuCommands(pages: Pages, watch: MenuWatch): Record<string, Command> {
  routeKeys(pages, watch);
  pages.resetters.push(() => watch.closeTrayPopup());

  const menuOf = (which: Which): Menu => {
    const menu =
      which === 'menu'
        ? watch.barOf(focusOf(pages).window)
        : which === 'tray'
          ? watch.tray()
          : watch.popup?.menu;
    if (!menu) throw fault({ code: 'element_not_found', message: MISSING[which] });
    return menu;
  };
  /** An app builds its menus as it starts, and a popup comes after a message from the page. */
  const settled = async (job: Job, which: Which): Promise<void> => {
    const arriving = (): boolean => !pages.find(undefined) && pages.all().some(({ host }) => host.loading());
    await pages
      .waitFor(() => !arriving() || undefined, Math.min(SETTLE, job.remaining), String)
      .catch(() => undefined);
    if (which !== 'contextMenu') return;
    job.overdue = () => ({ code: 'timeout', message: MISSING.contextMenu });
    while (!watch.popup && !job.over) await pause(TICK);
    job.overdue = undefined;
  };

  return {
    async menuItems(job: Job, which: Which) {
      await settled(job, which);
      return patiently(job, SETTLE, () => entriesOf(menuOf(which)));
    },
    async menuClick(job: Job, which: Which, path: string[]) {
      await settled(job, which);
      const click = await patiently(job, SETTLE, () => {
        const popup = which === 'contextMenu' ? watch.popup : undefined;
        const focus = focusOf(pages, popup?.window);
        requireReachable(which, focus);
        const item = itemAt(menuOf(which), path, NAMES[which]);
        return () => {
          if (which === 'tray') watch.closeTrayPopup();
          if (popup) popup.close(() => choose(item, focus));
          else choose(item, focus);
        };
      });
      if (!job.over) click();
    },
  };
}
