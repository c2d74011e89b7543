/** The commands that only the driver sends to a page: the steps of its actions and screenshots. */
import type { WireChain } from '../messages';
import type { Selector } from '../selectors';
import type { Action, Aiming, Box, Miss, Point, Prepared, Watch } from '../shapes/actions';
import type { Masking, Styling } from '../shapes/screenshot';
import { command, commandTable, type Traits } from './command';
import { ariaCommands, assertionCommands, documentCommands, evaluationCommands, locatorReads } from './page';

/** What has the focus in a document, where that matters to a key. */
export type FocusKind = 'frame' | 'password' | undefined;

/** The page's half of an action. */
export const actionSteps = commandTable('page', {
  /** Gets the element ready, unless the page's clock is past `deadline`. Also gives that clock's time. */
  prepare: command<(selector: Selector, action: Action, deadline?: number) => [Prepared, number]>(),
  /** Waits, without acting, until `prepare` is worth another try. */
  ready: command<(selector: Selector, action: Action) => void>(),
  /** Asked when the mouse has arrived, before the press. */
  obstacle: command<() => Miss | undefined>(),
  /** Asked after the input. If a checkbox was `clicked`, it also waits for its new state. */
  endHitCheck: command<(clicked?: boolean) => Miss | void>(),
  /** Resolves once the page's own timers of up to `ms` have run. */
  rest: command<(ms: number) => void>(),
  firstPaint: command<() => void>(),
  nextPaint: command<() => void>(),
  hovered: command<() => boolean>(),
  dragRegion: command<(point: Point) => string | undefined>(),
  /** Gives whether the page took the text. */
  paste: command<(text: string) => boolean>(),
  folderRead: command<() => void>(),
  /** Gives a token for an iframe element, which the driver turns into a protocol handle. */
  frameElement: command<(selector: Selector) => number>(),
  realign: command<(selector: Selector) => void>(),
  /** Turns a point in an iframe into one in this document. */
  throughFrame:
    command<(token: number, inner: Point, aiming?: Aiming, watch?: Watch) => Point & { miss?: Miss }>(),
});

/** The part of a drag that the target's document plays. */
export const dropSteps = commandTable('page', {
  expectDrop: command<(target: Selector) => void>(),
  beginDrop: command<(source?: Selector) => void>(),
  dropObstacle: command<(htmlDrag: boolean) => Miss | undefined>(),
  endDrop: command<() => void>(),
});

/** These tell where a key went, and whether the page used it. */
export const keySteps = commandTable('page', {
  strayKeyTarget: command<() => string | undefined>(),
  endKeyGuard: command<() => void>(),
  focusKind: command<() => FocusKind>(),
  watchKey: command<() => FocusKind>(),
  keyTaken: command<() => boolean>(),
});

/** These give the focus to a `<webview>` guest, which goes by Electron's number for it. */
export const guestSteps = commandTable('page', {
  findGuest: command<(global: string) => number | undefined>({ pageWorld: true }),
  guestHasFocus: command<(id: number) => boolean>({ pageWorld: true }),
  focusGuest: command<(id: number) => boolean>({ pageWorld: true }),
  noteFocus: command<() => boolean>(),
  restoreFocus: command<() => void>(),
});

/** The page's half of a screenshot. */
export const screenshotSteps = commandTable('page', {
  /** Waits until the element is visible. */
  shown: command<(selector: Selector) => void>(),
  beginScreenshot: command<(styling: Styling, lasts: number) => void>(),
  keepScrollbars: command<() => void>(),
  endScreenshot: command<() => void>(),
  viewport: command<() => { width: number; height: number; ratio: number }>(),
  maskBoxes: command<(selector: Selector) => Box[]>(),
  /** Gives the masked image as base64. */
  paintMasks: command<(png: Uint8Array, masking: Masking) => string>(),
});

/** Every command that runs in a page, by name. */
export const pageCommands = {
  ...locatorReads,
  ...documentCommands,
  ...ariaCommands,
  ...assertionCommands,
  ...evaluationCommands,
  ...actionSteps,
  ...dropSteps,
  ...keySteps,
  ...guestSteps,
  ...screenshotSteps,
};

/** The type of {@link pageCommands}. */
export type PageCommands = typeof pageCommands;
/** The name of a command that runs in a page. */
export type PageCommandName = keyof PageCommands;

/** The traits of the command that a chain starts with, if it starts with one. */
export function traitsOf({ steps: [first] }: WireChain): Traits | undefined {
  if (first?.op !== 'command') return undefined;
  return (pageCommands as Record<string, Traits>)[first.key] ?? {};
}
