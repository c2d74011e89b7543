import type { BrowserWindow } from 'electron';

/** Whether a window lacks the system's frame. Only there does a drag region take the mouse from the page. */
export function isFrameless(window: BrowserWindow | null): boolean {
  return window !== null && window.getBounds().height === window.getContentBounds().height;
}
