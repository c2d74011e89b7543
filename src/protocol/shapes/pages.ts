/** What the driver's commands give back. */

/** A window's own page, a BrowserView or WebContentsView, or a `<webview>` guest. */
export type PageKind = 'window' | 'view' | 'webview';

/** A page as the driver lists it. */
export interface PageInfo {
  id: string;
  kind: PageKind;
  title: string;
  url: string;
}

/** A frame as the driver lists it. */
export interface FrameInfo {
  page: string;
  id: string;
  name: string;
}

/** One console line or uncaught error. */
export interface LogEntry {
  source: 'main' | 'page' | 'worker' | 'utility';
  level: 'debug' | 'log' | 'info' | 'warn' | 'error';
  text: string;
  /** Milliseconds since 1970. */
  time: number;
  /** Whether it is an error or a rejection that nothing caught. */
  uncaught: boolean;
  /** For a page's line: the page's id, and the address of the frame that wrote it. A worker's has what is known. */
  page?: string;
  url?: string;
}

/** How far a document has loaded. `networkidle` is 500 ms without a request. */
export type LoadState = 'domcontentloaded' | 'load' | 'networkidle';

/** What a navigation waits for. At `commit`, the new document has only begun to arrive. */
export type WaitUntil = LoadState | 'commit';

/** What `snapshot` shows. */
export interface SnapshotOptions {
  /** Only what can be clicked or typed into, as a flat list. */
  interactive?: boolean;
  /** Leave out containers that have no name. */
  compact?: boolean;
  /** How many levels to show. */
  depth?: number;
  /** The lowest number for a new ref. A new client passes it to keep clear of the refs of an earlier one. */
  firstRef?: number;
}

/** A snapshot, and the number of the next ref that is free. */
export interface Snapshot {
  text: string;
  nextRef: number;
}

/** How a navigation was asked for. Without `waitUntil`, it is over when its document takes calls. */
export interface NavigationRequest {
  waitUntil?: WaitUntil;
  referer?: string;
}

/** The size of a page's viewport in CSS pixels, with its scrollbars. */
export interface ViewportSize {
  width: number;
  height: number;
}

/** What a page's media queries find. `null` ends an emulation, and what is left out stays as it is. */
export interface MediaOptions {
  media?: 'screen' | 'print' | null;
  colorScheme?: 'light' | 'dark' | 'no-preference' | null;
  reducedMotion?: 'reduce' | 'no-preference' | null;
  forcedColors?: 'active' | 'none' | null;
  contrast?: 'more' | 'no-preference' | null;
}
