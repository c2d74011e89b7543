/** Which window takes input. The protocol's input goes straight to a page, past the window around it. */
import { app, BaseWindow, BrowserWindow, type WebContents } from 'electron';
import { nodeClock } from '../../driver/runtime/node-realm';
import { wrap } from './wrap';

/** How long the system gets to move the focus. */
const FOCUS_WAIT = 500;

/** `isEnabled()` alone will not do: it stays false after an `alert` that Penning answered. */
const disabled = new WeakSet<BaseWindow>();
/** Windows that the system would not focus when last asked, which are not waited for again. */
const refused = new WeakSet<BrowserWindow>();
/** The pages that act as if they had the focus. */
const focusedPages = new Map<WebContents, { window: BrowserWindow | null; left: () => void }>();

/** A host keeps the focus while its guest has it. */
const hostOf = (contents: WebContents): WebContents => contents.hostWebContents ?? contents;

function leave(where: (window: BrowserWindow | null, contents: WebContents) => boolean): void {
  for (const [contents, { window, left }] of focusedPages) {
    const gone = contents.isDestroyed() || window?.isDestroyed();
    if (!gone && !where(window, contents)) continue;
    focusedPages.delete(contents);
    left();
    // Input gives a page a focus of its own, which the system does not know of, and so never takes away.
    if (!gone && window?.webContents === contents && !contents.isFocused()) window.blurWebView();
  }
}

/** Calls `left` when the page's window is hidden, or another page of the app gets the focus. */
export function onceLeft(contents: WebContents, window: BrowserWindow | null, left: () => void): void {
  focusedPages.set(contents, { window, left });
}

/** A window that has just lost the focus still says that it has it, beside the one that took it. */
function hasFocus(window: BrowserWindow): boolean {
  return BrowserWindow.getAllWindows().every((each) => each.isFocused() === (each === window));
}

/** Gives a page the focus, as a click in it would. A hidden window stays hidden. */
export async function activate(contents: WebContents, window: BrowserWindow | null): Promise<void> {
  if (!window) return;
  leave((_window, other) => hostOf(other) !== hostOf(contents));
  if (!window.isVisible() || window.isMinimized() || !window.isFocusable()) return;
  if (!hasFocus(window)) await focusWindow(window);
  if (contents.isDestroyed() || window.isDestroyed() || !hasFocus(window)) return;
  if (!contents.hostWebContents && !contents.isFocused()) contents.focus();
}

function focusWindow(window: BrowserWindow): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      stopTimer();
      app.off('browser-window-focus', check).off('browser-window-blur', check);
      resolve();
    };
    const check = (): void => void ((window.isDestroyed() || hasFocus(window)) && end());
    const stopTimer = nodeClock.after(FOCUS_WAIT, () => (refused.add(window), end()));
    app.on('browser-window-focus', check).on('browser-window-blur', check);
    window.focus();
    if (refused.has(window)) end();
  });
}

/** Why a person's input cannot reach a window, if it cannot. */
export function whyBlocked(window: BaseWindow | null | undefined): string | undefined {
  if (!window || window.isDestroyed()) return undefined;
  const modal = window.getChildWindows().find((child) => child.isModal() && child.isVisible());
  if (modal) return `its window is behind the modal window "${modal.getTitle()}". Close that first`;
  return disabled.has(window) && !window.isEnabled()
    ? 'its window is disabled, by setEnabled(false)'
    : undefined;
}

/**
 * Starts following the windows. A `blur` event alone leaves a page as it is: the focus may have gone to another
 * program, such as a second test on the same display.
 */
export function followFocus(): void {
  const follow = (window: BrowserWindow): void => {
    const left = (): void => leave((each) => each === window);
    window.on('hide', left).on('minimize', left).on('closed', left);
  };
  app.on('browser-window-created', (_event, window) => follow(window));
  if (app.isReady()) BrowserWindow.getAllWindows().forEach(follow);
  app.on('browser-window-focus', (_event, window) => {
    refused.delete(window);
    leave((each) => each !== window);
  });
  wrap(BrowserWindow.prototype, 'blur', (original, args, window) => {
    original(...args);
    leave((each) => each === window);
  });
  wrap(BaseWindow.prototype, 'setEnabled', (original, args, window) => {
    original(...args);
    disabled[args[0] ? 'delete' : 'add'](window);
  });
}
