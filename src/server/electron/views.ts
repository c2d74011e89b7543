import type { BrowserWindow, View, WebContents } from 'electron';
import type { PlacedView } from '../../driver/pages/page-host';
import type { Point } from '../../protocol/shapes/actions';

type AnyView = Pick<View, 'getBounds'> &
  Partial<Pick<View, 'children' | 'getVisible'>> & { webContents?: WebContents };

function place(view: AnyView, origin: Point): PlacedView[] {
  if (view.getVisible?.() === false) return [];
  const bounds = view.getBounds();
  const box = { ...bounds, x: origin.x + bounds.x, y: origin.y + bounds.y };
  const { webContents: contents, children = [] } = view;
  const shown = contents && !contents.isDestroyed() && box.width > 0 && box.height > 0;
  return [
    ...(shown ? [{ id: String(contents.id), box }] : []),
    ...children.flatMap((child) => place(child, box)),
  ];
}

/** The views that lie over a window's own page, lowest first. */
export function viewsOf(window: BrowserWindow): PlacedView[] {
  // Before Electron 30 there is no tree of views.
  const views: AnyView[] = (window.contentView as View | undefined)?.children ?? window.getBrowserViews();
  return views
    .flatMap((view) => place(view, { x: 0, y: 0 }))
    .filter(({ id }) => id !== String(window.webContents.id));
}
