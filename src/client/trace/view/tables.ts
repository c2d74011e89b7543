import { html, type Content, type Markup } from '../../../protocol/text/html';
import type { TimelineEntry, TraceStep } from '../format';

const TONES: Partial<Record<string, string>> = { error: 'bad', warn: 'warn', debug: 'dim' };

/** The time of day in UTC, to the millisecond. */
export const clockText = (time: number): string => new Date(time).toISOString().slice(11, 23);

/** When a step ended; for one that was under way, when it began. */
export const endOf = (step: TraceStep): number => step.time + (step.duration ?? 0);

/** How long a step took. */
export function tookText({ duration }: TraceStep): string {
  return duration === undefined ? 'under way' : `${duration.toFixed(duration < 10 ? 1 : 0)} ms`;
}

function table(rows: Markup[]): Content {
  return rows.length === 0
    ? html`<p class="dim">None.</p>`
    : html`<table>
        ${rows}
      </table>`;
}

function stepRow(step: TraceStep): Markup {
  const { number, error, time } = step;
  const reason = error && html`<div class="bad reason"><b>Failed</b> ${error.message.split('\n')[0]}</div>`;
  const place = html`<div class="dim">
    ${clockText(time)} · ${tookText(step)} · <span class="place">${step.location}</span>
  </div>`;
  // prettier-ignore
  return html`<tr id="step-${number}" class="${error && 'failed'}" data-step="${number}" data-time="${time}"
data-end="${step.duration === undefined ? Infinity : endOf(step)}">
<td class="tight dim">${number}</td><td><code>${step.text}</code>${reason}${place}</td></tr>`;
}

/** The steps, with those that failed marked. The viewer's script reads each row's `data-` attributes. */
export const stepTable = (steps: TraceStep[]): Content => table(steps.map(stepRow));

function entryRow({ time, source, kind, level, text, detail }: TimelineEntry): Markup {
  const line = html`<code>${text}</code>`;
  const body = detail
    ? html`<details>
        <summary>${line}</summary>
        <pre>${detail}</pre>
      </details>`
    : line;
  // prettier-ignore
  return html`<tr class="${level && TONES[level]}" data-time="${time}"><td class="tight dim">${clockText(time)}</td>
<td class="tight">${source}</td> <td class="tight">${kind} ${level !== 'log' && level}</td> <td>${body}</td></tr>`;
}

/** What the app did, oldest first. */
export const timelineTable = (entries: TimelineEntry[]): Content => table(entries.map(entryRow));
