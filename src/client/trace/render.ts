import { stripVTControlCharacters } from 'node:util';
import { html, htmlDocument, type Content, type Markup } from '../../protocol/text/html';
import type { Attempt, PageState, Trace, TraceStep as JournalStep } from './format';
import { dialogTable, logTable, shortLocation, stepTable, tookText } from './tables';

/** Earlier steps are folded away. */
const OPEN_STEPS = 25;
const STYLE = `
#failure { margin-top: 1rem; border-left: 4px solid var(--bad) }
#failure pre { margin: .5rem 0; white-space: pre; overflow-x: auto }
#failure pre.first { white-space: pre-wrap; font-weight: bold }
.page { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 1rem; align-items: start }
.page pre { max-height: 32rem; overflow: auto }
.place { width: 26% }
@media (max-width: 50rem) { .page { grid-template-columns: minmax(0, 1fr) } }
`;

function shown<T>(what: string, attempt: Attempt<T>, show: (value: T) => Content): Content {
  return 'value' in attempt
    ? show(attempt.value)
    : html`<p class="panel dim">No ${what}. ${attempt.missing}</p>`;
}

const endOf = (step: JournalStep): number => step.time + (step.duration ?? 0);

function failurePanel(step: JournalStep, { message, frames }: NonNullable<JournalStep['error']>): Markup {
  const [first, ...rest] = message.split('\n');
  const detail = rest.join('\n').replace(/^\n+/, '');
  return html`<section id="failure" class="panel failed">
    <pre class="first bad">${first}</pre>
    ${detail && html`<pre>${detail}</pre>`}
    <p>
      <a href="#step-${step.number}">Step ${step.number}</a>, after ${tookText(step)}
      <code>${shortLocation(step.location)}</code>
    </p>
    <details>
      <summary>Stack</summary>
      <pre>${frames.join('\n')}</pre>
    </details>
  </section>`;
}

function pageView({ title, url, screenshot, snapshot }: PageState): Markup {
  const picture = (image: string): Markup => html`<img alt="Screenshot of ${title}" src="${image}" />`;
  const tree = (text: string): Markup => html`<pre class="panel">${text || '(empty)'}</pre>`;
  return html`<h3>${title || 'Untitled'} <span class="dim">${url.slice(0, 200)}</span></h3>
    <div class="page">${shown('screenshot', screenshot, picture)}${shown('snapshot', snapshot, tree)}</div>`;
}

function stepsView(steps: JournalStep[]): Content {
  const earlier = steps.slice(0, -OPEN_STEPS);
  const failed = earlier.filter((step) => step.error).length;
  const summary = `${earlier.length} earlier${failed > 0 ? `, of which ${failed} failed` : ''}`;
  return [
    earlier.length > 0 &&
      html`<details>
        <summary>${summary}</summary>
        ${stepTable(earlier)}
      </details>`,
    stepTable(steps.slice(-OPEN_STEPS)),
  ];
}

/** The whole report. It opens with the newest failure, and says so if the test went on after it. */
export function renderTrace({ pages, logs, dialogs, steps, stderr }: Trace): string {
  const failure = steps.filter((step) => step.error).sort((a, b) => endOf(b) - endOf(a))[0];
  const since = failure ? steps.filter((step) => step.time > endOf(failure)).length : 0;
  const errors = 'value' in logs ? logs.value.filter(({ level }) => level === 'error').length : 0;
  const output = stderr && html`<pre class="panel">${stripVTControlCharacters(stderr)}</pre>`;
  const sections: [name: string, content: Content][] = [
    ['Pages', shown('pages', pages, (all) => (all.length > 0 ? all.map(pageView) : 'The app has no page.'))],
    ['Steps', stepsView(steps)],
    ['Logs', shown('logs', logs, logTable)],
    ['Dialogs', shown('dialogs', dialogs, dialogTable)],
  ];
  // Of an app that does not answer, its last words are the best clue.
  if (output) sections.splice('missing' in pages ? 0 : sections.length, 0, ['Stderr', output]);
  const title = failure ? `Failed: ${failure.text.split('\n').at(-1)?.slice(0, 120)}` : 'No call failed';
  const body = html`<h1>${title}</h1>
    <nav>
      <span class="dim">Penning report, ${new Date().toISOString().slice(0, 19).replace('T', ' ')} UTC</span>
      ${sections.map(([name]) => html`<a href="#${name}">${name}</a>`)}
      ${errors > 0 && html`<a class="bad" href="#Logs">Errors in the logs: ${errors}</a>`}
    </nav>
    ${failure?.error && failurePanel(failure, failure.error)}
    ${since > 0 && html`<p class="warn">The test went on after this failure. Later steps: ${since}.</p>`}
    ${sections.map(
      ([name, content]) =>
        html`<h2 id="${name}">${name}</h2>
          ${content}`,
    )}`;
  return htmlDocument(title, body, STYLE);
}
