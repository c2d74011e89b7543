import type { LogEntry } from './pages';

/** One thing that the app did, as a trace shows it. */
export interface TimelineEntry {
  kind: 'log' | 'ipc' | 'dialog' | 'menu' | 'stub' | 'notification' | 'request' | 'page';
  /** Milliseconds since 1970. */
  time: number;
  /** `main`, or `page` and the page's id. */
  source: string;
  /** One line, but for a log. */
  text: string;
  /** More lines, such as a request's headers. */
  detail?: string;
  /** A log's level; `error` also for a failed request and a crash. */
  level?: LogEntry['level'];
}

/** An event of the `timeline` topic. A new subscriber first gets those of the `past` that the app still has. */
export interface TimelineEvent extends TimelineEntry {
  past?: true;
}
