/** Words the app's events for a trace's timeline. */
import type { SeenDialog } from '../shapes/desktop';
import type { Exchange, Header, NetworkStep } from '../shapes/network';
import type { LogEntry } from '../shapes/pages';
import type { TimelineEntry } from '../shapes/timeline';
import { clip } from './preview';

const MAX_TEXT = 2000;

/** What a timeline calls a page, or main. */
export const sourceOf = (page: string | undefined): string => (page === undefined ? 'main' : `page ${page}`);

/** A console line or an uncaught error. */
export function logEntry({ time, page, level, text, uncaught }: LogEntry): TimelineEntry {
  const mark = uncaught && !text.startsWith('Uncaught') ? 'Uncaught ' : '';
  return { kind: 'log', time, source: sourceOf(page), level, text: mark + text };
}

/** A dialog, and the queued answer that it got. */
export function dialogEntry(dialog: SeenDialog): TimelineEntry {
  const { time, method, title, message, detail, buttons = [], answer } = dialog;
  const parts = [title, message, detail, ...buttons.map((label) => `[${label}]`)].filter(Boolean);
  const outcome = answer ? JSON.stringify(answer) : 'no answer queued';
  const text = `${method}: ${clip(parts.join(' '), MAX_TEXT)} → ${outcome}`;
  return { kind: 'dialog', time, source: method === dialog.kind ? 'page' : 'main', text };
}

const headerLines = (headers: Header[]): string =>
  headers.map(({ name, value }) => `${name}: ${clip(value, MAX_TEXT)}`).join('\n');

/** One step of a request. Bodies are left out. */
export function requestEntry(
  step: NetworkStep,
  { request, response, failure }: Exchange,
  page: string | undefined,
): Omit<TimelineEntry, 'time'> {
  const head = { kind: 'request', source: sourceOf(page) } as const;
  const line = `${request.method} ${clip(request.url, request.url.startsWith('data:') ? 60 : MAX_TEXT)}`;
  if (step === 'requestfailed') return { ...head, level: 'error', text: `${line} → ${failure}` };
  if (step === 'request' || !response) return { ...head, text: line, detail: headerLines(request.headers) };
  const level = response.status >= 400 ? 'error' : undefined;
  return { ...head, level, text: `${line} → ${response.status}`, detail: headerLines(response.headers) };
}
