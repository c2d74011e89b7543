/** What the events of apps and pages hold on the wire. */
import type { ChosenFiles } from './actions';

/** An event of one page. A subscription to a page gets only those with its id. */
export interface PageEvent {
  page: string;
}

/** A frame was added, navigated or removed. */
export interface FrameEvent extends PageEvent {
  /** Undefined for the page's own frame. */
  frame?: string;
  /** The page's id stands for its own frame. */
  parentId?: string;
  name: string;
  url: string;
}

/** Where in its source a script logged. Lines and columns count from 0. */
export interface SourceLocation {
  url: string;
  lineNumber: number;
  columnNumber: number;
}

/** One call of a `console` method. */
export interface ConsoleEvent {
  /** The DevTools protocol's name for the method, such as `warning`. */
  type: string;
  text: string;
  time: number;
  location?: SourceLocation;
}

/** What a page threw and did not catch. */
export interface PageErrorEvent extends PageEvent {
  name: string;
  message: string;
  stack: string;
}

/** A dialog that stays open until `answerHeld` names its `id`. */
export interface HeldDialogEvent extends PageEvent {
  id: string;
}

/** A page's `alert`, `confirm` or `prompt`. */
export interface ScriptDialogEvent extends HeldDialogEvent {
  type: string;
  message: string;
  defaultValue: string;
}

/** The chooser of a file input. */
export interface FileChooserEvent extends HeldDialogEvent {
  multiple: boolean;
}

/** A listener's answer to a dialog or a chooser. */
export interface HeldAnswer {
  accept?: boolean;
  promptText?: string;
  files?: ChosenFiles;
}

/** A download has begun. */
export interface DownloadEvent extends PageEvent {
  id: string;
  url: string;
  suggestedFilename: string;
}

/** How a download ended. Without a `failure`, its file is at `path`. */
export interface DownloadResult {
  path: string;
  failure: string | null;
}

/** A small picture of a page, for a trace's film strip. */
export interface FilmEvent extends PageEvent {
  /** When it was drawn, in real milliseconds since 1970. */
  time: number;
  /** In base64. */
  jpeg: string;
}
