import type { Box } from '../../protocol/shapes/actions';
import type { PageKind } from '../../protocol/shapes/pages';
import type { CdpSession } from '../cdp/session';
import type { Keystroke } from '../input/devices/keyboard';
import type { Key } from '../input/devices/keys';

/** A view's page, and where it lies in its window, in device-independent pixels. */
export interface PlacedView {
  id: string;
  box: Box;
}

/** The longest side of a film's picture in pixels, and its JPEG quality. */
export const FILM = { side: 640, quality: 50 };

/** Hears of each frame that a page draws. Most are never used, so a frame becomes a JPEG in base64 only on demand. */
export type FrameListener = (encode: () => string) => void;

/** What the driver needs of a page besides the protocol. Electron and a bare DevTools port each supply it. */
export interface PageHost {
  /** The same for as long as the page lives, and for every client. */
  readonly id: string;
  readonly session: CdpSession;
  /** Whether a `<webview>` shows it. */
  readonly guest: boolean;
  /** The id of the page that holds that `<webview>`, where the way in tells. */
  embedderId?: () => string | undefined;
  /** The id of the page that opened it, with `window.open` or a link. */
  openerId?: () => string | undefined;
  /** Whether its window lacks the system's frame, where the way in tells. */
  frameless?: () => boolean;
  /** Why its window takes no input now, where the way in tells. */
  blocked?: () => string | undefined;
  /** Gives its window the focus, unless that is hidden. */
  activate?: () => Promise<void>;
  /** Calls `listener` once, when its window is hidden or the focus goes to another page. It replaces an earlier one. */
  onceLeft?: (listener: () => void) => void;
  /** Whether its window is on screen, where the way in tells. */
  shown?: () => boolean;
  /** The views that lie over a window's own page, lowest first, where the way in tells. */
  views?: () => PlacedView[];
  /** Restores its window if that is minimized, and puts it above the others. */
  raise?: () => void;
  kind(): PageKind;
  title(): Promise<string>;
  /** Whether it is on its way to a document. */
  loading(): boolean;
  /** Whether it opened while we watched, on a way in that cannot tell what is loading. */
  readonly justOpened?: boolean;
  reload(): Promise<unknown>;
  /** Overrules `beforeunload` until the returned function is called. */
  allowUnload(): () => void;
  /** Without `force` it only asks, and the page or its window may refuse. */
  close(force?: boolean): Promise<unknown>;
  /** Makes a page that is not on screen draw frames, until the returned function is called. */
  keepPainting(): () => void;
  /** Tells `listener` of the page's frames, until the returned function is called. It replaces an earlier one. */
  film(listener: FrameListener): () => void;
  /** Lets a page that has been hidden draw for the screenshot that follows, without its learning of that. */
  wake?: () => void;
  /** Offers a keystroke to the main process before the page gets it, and gives whether that took it. */
  interceptKey?: (stroke: Keystroke) => boolean;
  /** Fires the menu item that has this key as its accelerator, if there is one. */
  shortcut?: (key: Key, modifiers: number) => (() => void) | undefined;
}
