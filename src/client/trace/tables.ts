import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SeenDialog } from '../../protocol/shapes/desktop';
import type { LogEntry } from '../../protocol/shapes/pages';
import { html, type Content, type Markup } from '../../protocol/text/html';
import type { TraceStep as JournalStep } from './format';

const TONES: Partial<Record<LogEntry['level'], string>> = { error: 'bad', warn: 'warn', debug: 'dim' };

const timeCell = (time: number): Markup =>
  html`<td class="tight dim">${new Date(time).toISOString().slice(11, 23)}</td>`;

function table(heads: string[], rows: Markup[]): Markup {
  if (rows.length === 0) return html`<p class="dim">None.</p>`;
  return html`<table>
    <tr>
      ${heads.map((head) => html`<th>${head}</th>`)}
    </tr>
    ${rows}
  </table>`;
}

/** A place in the test, relative to the working folder if it is inside it. */
export function shortLocation(location: string): string {
  const path = location.startsWith('file:///') ? fileURLToPath(location) : location;
  const short = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return short.startsWith('..') ? path : short;
}

/** How long a step took. */
export function tookText({ duration }: JournalStep): string {
  return duration === undefined ? 'under way' : `${duration.toFixed(duration < 10 ? 1 : 0)} ms`;
}

function stepRow(step: JournalStep): Markup {
  const { number, error } = step;
  const reason = error && html`<div class="bad"><b>Failed</b> ${error.message.split('\n')[0]}</div>`;
  return html`<tr id="step-${number}" class="${error && 'failed'}">
    <td class="tight dim">${number}</td>
    ${timeCell(step.time)}
    <td class="tight">${tookText(step)}</td>
    <td><code>${step.text}</code>${reason}</td>
    <td class="dim place">${shortLocation(step.location)}</td>
  </tr>`;
}

/** The steps, with those that failed marked. */
export function stepTable(steps: JournalStep[]): Markup {
  return table(['#', 'Time', 'Took', 'Call', 'Line'], steps.map(stepRow));
}

/** Console lines and uncaught errors. */
export function logTable(logs: LogEntry[]): Markup {
  const row = ({ time, source, level, uncaught, text, url }: LogEntry): Markup =>
    html`<tr class="${TONES[level]}">
      ${timeCell(time)}
      <td class="tight" title="${url?.slice(0, 300)}">${source}</td>
      <td class="tight">${uncaught ? 'uncaught' : level}</td>
      <td><code>${text}</code></td>
    </tr>`;
  return table(['Time', 'From', 'Level', 'Text'], logs.map(row));
}

function dialogText({ title, message, detail, buttons }: SeenDialog): Content {
  const lines = [title, message, detail, buttons?.map((label) => `[${label}]`).join(' ')];
  return lines.map((line) => line && html`<div>${line}</div>`);
}

/** The dialogs, and how each was answered. */
export function dialogTable(dialogs: SeenDialog[]): Markup {
  const row = (dialog: SeenDialog): Markup =>
    html`<tr>
      ${timeCell(dialog.time)}
      <td class="tight">${dialog.method}</td>
      <td>${dialogText(dialog)}</td>
      <td>${dialog.answer ? html`<code>${JSON.stringify(dialog.answer)}</code>` : 'none queued'}</td>
    </tr>`;
  return table(['Time', 'Dialog', 'Text', 'Answer'], dialogs.map(row));
}
