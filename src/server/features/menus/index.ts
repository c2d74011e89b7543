import { BaseWindow, BrowserWindow, webContents, type Menu } from 'electron';
import { fault, Fault } from '../../../chain/run/fault';
import type { Handlers, Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { Feature } from '../../../driver/pages/feature';
import type { Pages } from '../../../driver/pages/pages';
import type { menuCommands, MenuName } from '../../../protocol/commands/main';
import { ADVICE } from '../../../protocol/text/advice';
import { contentsOf, windowOf } from '../../electron/electron-pages';
import { whyBlocked } from '../../electron/window-focus';
import type { MainContext } from '../main-context';
import { routeKeys } from './key-routing';
import { choose, entriesOf, itemAt, type Focus } from './menu-items';
import { MenuWatch } from './menu-watch';
import { clickIcon, followTrayIcons } from './tray-icon';

/** An app often changes its menu in answer to a message from the page, a moment after the action that caused it. */
const SETTLE = 1000;
const DEADLINE_MARGIN = 20;
const NAMES = { menu: 'the menu bar', contextMenu: 'the context menu', tray: "the tray's menu" };
const MISSING = {
  menu: 'the app has no menu bar',
  contextMenu: `no context menu has popped up, or it has closed again. Open one first, as with ${ADVICE.rightClick}`,
  tray: 'the app has no tray with a menu',
};

/** The window that has the focus, or else the current page's. */
function focusOf(pages: Pages, given?: BaseWindow): Focus {
  const page = pages.find(undefined);
  const current = page && contentsOf(page);
  const window = given ?? BaseWindow.getFocusedWindow() ?? (current && windowOf(current)) ?? undefined;
  const focused = webContents.getFocusedWebContents();
  const own = window instanceof BrowserWindow ? window.webContents : undefined;
  return {
    window,
    contents: focused && windowOf(focused) === window ? focused : (own ?? current),
  };
}

/** A tray's menu, and the menu bar of macOS, belong to no window. */
function requireReachable(which: MenuName, { window }: Focus): void {
  if (which === 'tray' || (which === 'menu' && process.platform === 'darwin')) return;
  const reason = whyBlocked(window);
  if (reason)
    throw fault({ code: 'element_not_visible', message: `${NAMES[which]} could not be reached: ${reason}` });
}

/** Gives what `read` gives. While that fails, it tries again for up to `SETTLE`, or until just before the call's deadline. */
function onceSettled<T>(job: Job, read: () => T): T | Promise<T> {
  const attempt = (): T => {
    try {
      return read();
    } catch (error) {
      throw error instanceof Fault ? new NotReady(error.code, error.explain) : error;
    }
  };
  return waitUntil(job, attempt, { timeout: Math.min(SETTLE, job.remaining - DEADLINE_MARGIN) });
}

/** Main's commands for menus. It also takes the pages' keys through the main process. */
export function menusFeature({ pages, launchFolder }: MainContext): Feature<typeof menuCommands> {
  const watch = new MenuWatch(launchFolder !== undefined);
  const clickableTray = followTrayIcons();
  const noteChoice = (text: string): void =>
    pages.timeline.note(() => ({ kind: 'menu', source: 'main', text }));

  const menuOf = (which: MenuName): Menu => {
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
  const settled = async (job: Job, which: MenuName): Promise<void> => {
    const arriving = (): boolean => !pages.find(undefined) && pages.all().some(({ host }) => host.loading());
    await pages.waitAtMost(Math.min(SETTLE, job.remaining), () => !arriving());
    await waitUntil(job, () => {
      if (which === 'contextMenu' && !watch.popup)
        throw new NotReady('timeout', () => ({ message: MISSING.contextMenu }));
    });
  };

  const commands: Handlers<typeof menuCommands> = {
    async menuItems(job, which) {
      await settled(job, which);
      return onceSettled(job, () => entriesOf(menuOf(which)));
    },
    async menuClick(job, which, path) {
      await settled(job, which);
      const click = await onceSettled(job, () => {
        const popup = which === 'contextMenu' ? watch.popup : undefined;
        const focus = focusOf(pages, popup?.window);
        requireReachable(which, focus);
        const item = itemAt(menuOf(which), path, NAMES[which]);
        return () => {
          noteChoice(`${NAMES[which]}: ${path.join(' > ')}`);
          if (which === 'tray') watch.closeTrayPopup();
          if (popup) popup.close(() => choose(item, focus));
          else choose(item, focus);
        };
      });
      if (!job.over) click();
    },
    async trayClickIcon(job) {
      await settled(job, 'tray');
      const tray = await onceSettled(job, clickableTray);
      if (job.over) return;
      watch.closeTrayPopup();
      clickIcon(tray);
    },
  };
  return {
    commands,
    attach: routeKeys(watch, noteChoice),
    reset() {
      watch.popup?.close();
      watch.closeTrayPopup();
    },
  };
}
