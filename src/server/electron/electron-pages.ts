import { app, BrowserWindow, webContents, type WebContents } from 'electron';
import type { CdpSession } from '../../driver/cdp/session';
import type { DrivenPage } from '../../driver/pages/driven-page';
import type { PageHost } from '../../driver/pages/page-host';
import type { Pages } from '../../driver/pages/pages';
import { nodeClock } from '../../driver/runtime/node-realm';
import { PenningError } from '../../protocol/errors';
import type { PageKind } from '../../protocol/shapes/pages';
import { followFrames, isFrameless } from './frameless';
import { FrameSubscription } from './frame-subscription';
import { attachDriver } from './shared-debugger';
import { viewsOf } from './views';
import { activate, followFocus, onceLeft, whyBlocked } from './window-focus';

/** How long a window's own handlers get before `page.close()` overrules them. */
const CLOSE_GRACE = 1000;
/** A visible window draws by itself unless it is covered, and watching it copies every frame. So only slow work does. */
const VISIBLE_PAINT_DELAY = 200;
/** For a popup, the id of the page that opened it. `contents.opener` is null with `noopener`. */
const openers = new WeakMap<WebContents, string>();

/** The window that shows a page, directly or in a view or guest. */
export function windowOf(contents: WebContents): BrowserWindow | null {
  return BrowserWindow.fromWebContents(contents.hostWebContents ?? contents);
}

/** The Electron object behind a page. */
export function contentsOf(page: DrivenPage): WebContents {
  const contents = webContents.fromId(Number(page.host.id));
  if (!contents) throw new PenningError('page_gone', 'the page has closed');
  return contents;
}

function kindOf(contents: WebContents): PageKind {
  if (contents.isDestroyed()) return 'view';
  if (contents.getType() === 'webview') return 'webview';
  // A WebContentsView calls itself a window too.
  return windowOf(contents)?.webContents === contents ? 'window' : 'view';
}

function close(contents: WebContents, force: boolean): void {
  const window = kindOf(contents) === 'window' ? windowOf(contents) : null;
  if (!window) return contents.close({ waitForBeforeUnload: !force });
  window.close();
  if (force) nodeClock.after(CLOSE_GRACE, () => window.isDestroyed() || window.destroy());
}

function surfaceOf(contents: WebContents, session: CdpSession, painter: FrameSubscription): PageHost {
  const overrule = (event: { preventDefault(): void }): void => event.preventDefault();
  const window = (): BrowserWindow | null => (contents.isDestroyed() ? null : windowOf(contents));
  return {
    id: String(contents.id),
    session,
    guest: contents.getType() === 'webview',
    embedderId: () => (contents.isDestroyed() ? undefined : contents.hostWebContents?.id.toString()),
    openerId: () => openers.get(contents),
    frameless: () => !contents.isDestroyed() && isFrameless(windowOf(contents)),
    kind: () => kindOf(contents),
    title: () => Promise.resolve(contents.isDestroyed() ? '' : contents.getTitle()),
    loading: () => !contents.isDestroyed() && contents.isLoading(),
    reload: () => Promise.resolve(contents.reload()),
    shown() {
      const found = window();
      return Boolean(found && (found.isVisible() || found.isMinimized()));
    },
    views() {
      const found = window();
      return found?.webContents === contents ? viewsOf(found) : [];
    },
    raise() {
      const found = window();
      if (found?.isMinimized()) found.restore();
      if (found?.isVisible()) found.moveTop();
    },
    blocked: () => whyBlocked(window()),
    activate: () => activate(contents, window()),
    onceLeft: (listener) => onceLeft(contents, window(), listener),
    allowUnload() {
      contents.on('will-prevent-unload', overrule);
      return () => contents.off('will-prevent-unload', overrule);
    },
    close: (force = true) => Promise.resolve(close(contents, force)),
    keepPainting() {
      const found = window();
      if (!found?.isVisible() || found.isMinimized()) return painter.keepPainting();
      let stop = nodeClock.after(VISIBLE_PAINT_DELAY, () => (stop = painter.keepPainting()));
      return () => stop();
    },
    film: (listener) => painter.film(listener),
    wake: () => void (window()?.isVisible() || painter.wake()),
  };
}

function follow(pages: Pages, contents: WebContents): void {
  // DevTools windows are "remote", and background pages belong to extensions.
  if (['remote', 'backgroundPage'].includes(contents.getType())) return;
  const id = String(contents.id);
  const painter = new FrameSubscription(contents);
  let page: DrivenPage;
  const attach = (): void => {
    page = pages.add(surfaceOf(contents, attachDriver(contents, detached), painter));
  };
  const detached = (): void => {
    pages.remove(id);
    nodeClock.after(0, () => {
      try {
        if (!contents.isDestroyed()) attach();
      } catch {
        // It is being destroyed.
      }
    });
  };
  attach();
  contents.on('render-process-gone', (_event, { reason }) => page.crashed(reason));
  contents.on('did-create-window', (window) => openers.set(window.webContents, id));
  contents.on('did-stop-loading', () => pages.changed());
  contents.once('destroyed', () => pages.remove(id));
}

/** Keeps `pages` in step with the app's windows, views and guests, in every partition. */
export function followElectron(pages: Pages): void {
  followFrames();
  followFocus();
  app.on('web-contents-created', (_event, contents) => follow(pages, contents));
  if (!app.isReady()) return;
  for (const contents of webContents.getAllWebContents().sort((a, b) => a.id - b.id)) follow(pages, contents);
}
