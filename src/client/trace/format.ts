/** What a trace holds. It is plain JSON, with passwords masked. Times are milliseconds since 1970. */
import type { SeenDialog } from '../../protocol/shapes/desktop';
import type { DomLog, DomSnapshot } from '../../protocol/shapes/dom';
import type { LogEntry } from '../../protocol/shapes/pages';
import type { TimelineEntry } from '../../protocol/shapes/timeline';

export type { TimelineEntry };

/** The version of `Trace`. */
export const TRACE_VERSION = 1;

/** Something that the app gave, or why it did not. */
export type Attempt<T> = { value: T } | { missing: string; unsupported: boolean };

/** An image that belongs to a step, such as `expected`, `actual` or `difference`. */
export interface Attachment {
  name: string;
  /** A `data:` address. */
  image: string;
}

/** The lines of the test around a step. */
export interface Excerpt {
  /** The number of the first of `lines`, from 1. */
  firstLine: number;
  /** The number of the step's own line. */
  line: number;
  lines: string[];
}

/** One call or assertion of the test. */
export interface TraceStep {
  /** Its number among all the app's steps, from 1. */
  number: number;
  /** As the test wrote it. */
  text: string;
  /** The test's `file:line:column`, relative to the working folder if it is inside it. */
  location: string;
  time: number;
  /** Undefined if it was still under way. */
  duration?: number;
  error?: { code?: string; message: string; frames: string[] };
  excerpt?: Excerpt;
  /** Its page before and after it. One is missing if the page did not answer, or if it was dropped. */
  before?: DomSnapshot;
  after?: DomSnapshot;
  attachments?: Attachment[];
}

/** One screenshot of the film strip. */
export interface FilmFrame {
  time: number;
  /** The page's id. */
  page: string;
  /** A `data:` address. */
  image: string;
}

/** What one page showed at the end. */
export interface PageState {
  title: string;
  url: string;
  /** A `data:` address. */
  screenshot: Attempt<string>;
  /** Its accessibility tree, as text. */
  snapshot: Attempt<string>;
}

/** All that the app could tell when the file was written. */
export interface AppState {
  pages: Attempt<PageState[]>;
  logs: Attempt<LogEntry[]>;
  dialogs: Attempt<SeenDialog[]>;
}

/** A trace. A report is one that was not recording: it has no snapshots and no film, and only logs and dialogs on its timeline. */
export interface Trace extends AppState {
  version: typeof TRACE_VERSION;
  /** When it was written. */
  time: number;
  /** In the order sent. */
  steps: TraceStep[];
  dom: DomLog;
  /** Oldest first, as is `timeline`. */
  film: FilmFrame[];
  timeline: TimelineEntry[];
  /** The end of a launched app's stderr. */
  stderr: string;
  /** Sentences on what was dropped or could not be recorded. */
  notes: string[];
}

/** What a trace records besides its steps and its timeline. */
export interface TraceOptions {
  /** The DOM before and after each step. Default: true. */
  snapshots?: boolean;
  /** The strip of screenshots. Default: true. */
  screenshots?: boolean;
}
