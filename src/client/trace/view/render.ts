import { createHash } from 'node:crypto';
import viewerScript from 'penning:viewer';
import { html, htmlDocument, trusted, type Content, type Markup } from '../../../protocol/text/html';
import type { TimelineEntry, Trace } from '../format';
import type { ViewerData } from './data';
import { stepDetail, stepImages } from './details';
import { endState, filmStrip, shown } from './sections';
import { DOCUMENT_STYLE, VIEWER_STYLE } from './style';
import { endOf, stepTable, timelineTable } from './tables';

const TABS = { before: 'Before', after: 'After', screen: 'Screen', images: 'Images', end: 'At the end' };

/** A report holds nothing that needs a script to show. */
function isReport({ dom, film, timeline }: Trace): boolean {
  const isPlain = ({ kind }: TimelineEntry): boolean => kind === 'log' || kind === 'dialog';
  return dom.changes.length === 0 && film.length === 0 && timeline.every(isPlain);
}

function logsAndDialogs({ timeline, logs, dialogs }: Trace): Markup {
  const only = (wanted: string) => () => timelineTable(timeline.filter(({ kind }) => kind === wanted));
  return html`<h2 id="Logs">Logs</h2>
    ${shown('logs', logs, only('log'))}
    <h2 id="Dialogs">Dialogs</h2>
    ${shown('dialogs', dialogs, only('dialog'))}`;
}

function wholeTimeline({ timeline }: Trace): Markup {
  return html`<div class="bar">
      <h2 id="Logs">Timeline</h2>
      <span id="matches" class="dim"></span>
      <input id="filter" class="control" type="search" aria-label="Filter" placeholder="Filter by text" />
    </div>
    <div class="scroll">${timelineTable(timeline)}</div>`;
}

function scripts({ version, dom, steps }: Trace): Markup {
  const data: ViewerData = {
    version,
    dom,
    steps: steps.map(({ number, before, after }) => ({ number, before, after })),
  };
  // With no "<" in it, no text of the app can end the element.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return trusted(
    `<script type="application/json" id="data">${json}</script><script>${viewerScript}</script>`,
  );
}

/**
 * The whole file, for a trace or a report. It reads as a document, with the newest failure first. In a trace, the
 * viewer's script lays the same elements out as panes.
 */
export function renderTrace(trace: Trace): string {
  const { steps, timeline, notes } = trace;
  const plain = isReport(trace);
  const failure = steps.filter((step) => step.error).sort((a, b) => endOf(b) - endOf(a))[0];
  const since = failure ? steps.filter((step) => step.time > endOf(failure)).length : 0;
  const errors = timeline.filter(({ level }) => level === 'error').length;
  const title = failure ? `Failed: ${failure.text.split('\n').at(-1)?.slice(0, 120)}` : 'No call failed';
  const written = new Date(trace.time).toISOString().slice(0, 19).replace('T', ' ');
  const tabs: Content = Object.entries(TABS).map(
    ([tab, name]) => html`<button data-tab="${tab}">${name}</button>`,
  );
  const body = html`<header>
      <h1>${title}</h1>
      <nav>
        <span class="dim">Penning ${plain ? 'report' : 'trace'}, ${written} UTC</span>
        ${['Pages', 'Steps', 'Logs'].map((name) => html`<a class="jump" href="#${name}">${name}</a>`)}
        ${errors > 0 && html`<a id="errors" class="bad" href="#Logs">Errors in the logs: ${errors}</a>`}
      </nav>
      ${since > 0 && html`<p class="warn">The test went on after this failure. Later steps: ${since}.</p>`}
      ${notes.map((note) => html`<p class="warn">${note}</p>`)}
    </header>
    <div id="detail">
      ${steps.map((step) => (!plain || step === failure) && stepDetail(step, step === failure))}
    </div>
    ${filmStrip(trace.film)}
    <main>
      ${!plain && html`<div class="bar control">${tabs}<span id="caption" class="dim"></span></div>`}
      <div id="dom" class="control"></div>
      <div id="screen" class="control"></div>
      <div id="images">${steps.map(stepImages)}</div>
      <div id="end">${endState(trace)}</div>
    </main>
    <div id="steps">
      <h2 id="Steps">Steps</h2>
      ${stepTable(steps)}
    </div>
    <div id="timeline">${plain ? logsAndDialogs(trace) : wholeTimeline(trace)}</div>
    ${!plain && scripts(trace)}`;
  if (plain) return htmlDocument(title, body, DOCUMENT_STYLE);
  const scriptHash = createHash('sha256').update(viewerScript).digest('base64');
  return htmlDocument(title, body, DOCUMENT_STYLE + VIEWER_STYLE, scriptHash);
}
