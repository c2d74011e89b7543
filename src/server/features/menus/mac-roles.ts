/** On macOS the system carries most roles out, and an item's `click` does nothing. */
import type { App, BaseWindow, WebContents } from 'electron';
import { PenningError } from '../../../protocol/errors';

type Action = (on: { app: App; window: BaseWindow | undefined; contents: WebContents | undefined }) => void;

const EDITS = ['undo', 'redo', 'cut', 'copy', 'paste', 'pasteAndMatchStyle', 'delete', 'selectAll'] as const;
const ACTIONS: Partial<Record<string, Action>> = {
  about: ({ app }) => app.showAboutPanel(),
  hide: ({ app }) => app.hide(),
  quit: ({ app }) => app.quit(),
  clearrecentdocuments: ({ app }) => app.clearRecentDocuments(),
  close: ({ window }) => window?.closable && window.close(),
  minimize: ({ window }) => window?.minimizable && window.minimize(),
  zoom: ({ window }) => window?.maximizable && window[window.isMaximized() ? 'unmaximize' : 'maximize'](),
  togglefullscreen: ({ window }) => window?.setFullScreen(!window.isFullScreen()),
  ...Object.fromEntries(
    EDITS.map((method): [string, Action] => [method.toLowerCase(), ({ contents }) => contents?.[method]()]),
  ),
};
const SYSTEM_ONLY =
  /^(front|hideothers|unhide|(start|stop)speaking|showsubstitutions|toggle(smart\w+|textreplacement|tabbar)|select\w+tab|showalltabs|mergeallwindows|movetabtonewwindow)$/i;

/** What stands in for the system's part in a role, or undefined if the item's `click` does the work. */
export function systemAction(role: string | undefined, platform: string): Action | undefined {
  if (!role || platform !== 'darwin') return undefined;
  if (!SYSTEM_ONLY.test(role)) return ACTIONS[role.toLowerCase()];
  throw new PenningError(
    'unsupported',
    `macOS itself carries out the role "${role}", so Penning cannot choose it. Check that the item is there with items()`,
  );
}
