/** The commands that run in the driver. Each table has a folder of handlers in src/driver/features. */
import type { TopicName } from '../events';
import type { PageTarget } from '../messages';
import type {
  Action,
  Box,
  ChosenFiles,
  ElementTarget,
  MouseButton,
  Point,
  PointerOptions,
} from '../shapes/actions';
import type { DialogAnswer, SeenDialog } from '../shapes/desktop';
import type { DomCapture } from '../shapes/dom';
import type { FrameEvent, HeldAnswer } from '../shapes/events';
import type { Exchange, Header } from '../shapes/network';
import type {
  FrameInfo,
  LogEntry,
  MediaOptions,
  NavigationRequest,
  PageInfo,
  Snapshot,
  SnapshotOptions,
} from '../shapes/pages';
import type { RouteAnswer, RouteRule } from '../shapes/routes';
import type { Area, ImageFormat, ScreenshotRequest } from '../shapes/screenshot';
import { command, commandTable } from './command';

/** A page's id, or undefined for the current page. */
export type PageId = string | undefined;
/** Whether a password field got the text. */
type WasPassword = true | undefined;
type Pattern = string | RegExp | undefined;

/** Finding pages and moving them. */
export const navigationCommands = commandTable('driver', {
  /** With `patience`, a window that is about to show a document is waited for until it is that many ms old. */
  pages: command<(patience?: number) => PageInfo[]>(),
  findPage: command<(title: Pattern, url: Pattern) => PageInfo>(),
  frames: command<(page: PageId) => FrameInfo[]>(),
  /** The frames as they are now, whether or not the page has loaded. */
  frameStates: command<(page: PageId) => FrameEvent[]>(),
  networkIdle: command<(target: PageTarget) => void>(),
  goto: command<(page: PageId, url: string, request?: NavigationRequest) => void>(),
  reload: command<(page: PageId, request?: NavigationRequest) => void>(),
  /** Goes back or forward in the page's history. */
  traverse: command<(page: PageId, step: -1 | 1, request?: NavigationRequest) => void>(),
  setContent: command<(page: PageId, html: string, request?: NavigationRequest) => void>(),
  bringToFront: command<(page: PageId) => void>(),
  closePage: command<(page: PageId, how?: { reason?: string; runBeforeUnload?: boolean }) => void>(),
});

/** What a page's media queries find. */
export const mediaCommands = commandTable('driver', {
  emulateMedia: command<(page: PageId, options: MediaOptions) => void>(),
});

/** A locator's actions with the mouse. */
export const pointerCommands = commandTable('driver', {
  /** With `checked`, it clicks only to bring a checkbox into that state. */
  click: command<(element: ElementTarget, options: PointerOptions, checked?: boolean) => void>(),
  hover: command<(element: ElementTarget, options: PointerOptions) => void>(),
  dropFiles: command<(element: ElementTarget, files: string[], options: PointerOptions) => void>(),
  drag: command<
    (source: ElementTarget, target: ElementTarget, from: PointerOptions, to: PointerOptions) => void
  >(),
});

/** A locator's actions with the keyboard, and on form fields. */
export const fieldCommands = commandTable('driver', {
  fill: command<(element: ElementTarget, text: string, force?: boolean) => WasPassword>({ enters: 'text' }),
  press: command<(element: ElementTarget, chord: string, delay?: number) => WasPassword>({ enters: 'key' }),
  type: command<(element: ElementTarget, text: string, delay?: number) => WasPassword>({ enters: 'text' }),
  upload: command<(element: ElementTarget, files: ChosenFiles) => void>(),
  /** An action that the page does all by itself, such as a focus. */
  apply: command<(element: ElementTarget, action: Action) => unknown>(),
});

/** `page.keyboard` and `page.mouse`. */
export const deviceCommands = commandTable('driver', {
  keyDown: command<(page: PageTarget, key: string) => WasPassword>({ enters: 'key' }),
  keyUp: command<(page: PageTarget, key: string) => WasPassword>({ enters: 'key' }),
  keyPress: command<(page: PageTarget, chord: string, delay?: number) => WasPassword>({ enters: 'key' }),
  keyType: command<(page: PageTarget, text: string, delay?: number) => WasPassword>({ enters: 'text' }),
  insertText: command<(page: PageTarget, text: string) => WasPassword>({ enters: 'text' }),
  compose: command<(page: PageTarget, text: string) => WasPassword>({ enters: 'text' }),
  mouseMove: command<(page: PageTarget, to: Point, steps?: number) => void>(),
  mouseDown: command<(page: PageTarget, button?: MouseButton, count?: number) => void>(),
  mouseUp: command<(page: PageTarget, button?: MouseButton, count?: number) => void>(),
  mouseClick:
    command<(page: PageTarget, at: Point, button?: MouseButton, count?: number, delay?: number) => void>(),
  mouseWheel: command<(page: PageTarget, deltaX: number, deltaY: number) => void>(),
});

/** What a page looks like, across its frames. */
export const screenshotCommands = commandTable('driver', {
  screenshot:
    command<
      (page: PageTarget, format: ImageFormat, area?: Area, request?: ScreenshotRequest) => Uint8Array
    >(),
  elementScreenshot:
    command<(element: ElementTarget, format: ImageFormat, request?: ScreenshotRequest) => Uint8Array>(),
  boundingBox: command<(element: ElementTarget) => Box | null>(),
  snapshot: command<(element: ElementTarget, options: SnapshotOptions) => Snapshot>(),
});

/** The pictures of the topic `page.film`. */
export const filmCommands = commandTable('driver', {
  /** Sends the frames that are waiting for their turn. */
  flushFilm: command<() => void>(),
});

/** More about an exchange that a page's event has told of. Each waits for what it asks. */
export const networkCommands = commandTable('driver', {
  exchange: command<(id: string, stage: 'response' | 'end') => Exchange>(),
  allHeaders: command<(id: string, side: 'request' | 'response') => Header[]>(),
  responseBody: command<(id: string) => Uint8Array>(),
});

/** A client's routes. The requests that match them come as events of the topic `route`. */
export const routeCommands = commandTable('driver', {
  /** Replaces the routes of the client that calls itself `owner`. They go when it leaves. */
  setRoutes: command<(owner: string, rules: RouteRule[]) => void>(),
  /** Removes them, and aborts the requests that still wait for this client. */
  dropRoutes: command<(owner: string) => void>(),
  answerRoute: command<(id: string, answer: RouteAnswer) => void>(),
});

/** The queue of answers, and the history of the topic `dialog`. */
export const dialogCommands = commandTable('driver', {
  answerDialog: command<(answer: DialogAnswer) => void>(),
  /** Answers the dialog or the file chooser of an event. */
  answerHeld: command<(id: string, answer: HeldAnswer) => void>(),
  dialogsSeen: command<() => SeenDialog[]>(),
});

/** The event stream, and the history of the topic `log`. */
export const eventCommands = commandTable('driver', {
  /** From now on, this client gets an `event` message for each event of the topic, or for those of one page. */
  /** With `catchUp`, the recent events that a new page or app had before the request come first. */
  subscribe: command<(topic: TopicName, page?: string, catchUp?: boolean) => void>(),
  unsubscribe: command<(topic: TopicName, page?: string) => void>(),
  logs: command<() => LogEntry[]>(),
});

/** The DOM for a trace, which calls itself `owner`. One trace records at a time. */
export const domCommands = commandTable('driver', {
  /** What has changed since the last capture. It waits `patience` ms at most for the page. */
  captureDom: command<(owner: string, page: PageId, patience: number) => DomCapture>(),
  stopDom: command<(owner: string) => void>(),
});

/** Ends the running command whose first argument has this `abortId`. */
export const abortCommands = commandTable('driver', { abort: command<(abortId: string) => void>() });
