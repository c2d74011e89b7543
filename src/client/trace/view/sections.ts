import { stripVTControlCharacters } from 'node:util';
import { html, type Content, type Markup } from '../../../protocol/text/html';
import type { Attempt, FilmFrame, PageState, Trace } from '../format';
import { clockText } from './tables';

/** What the app gave, or why it did not. */
export function shown<T>(what: string, attempt: Attempt<T>, show: (value: T) => Content): Content {
  return 'value' in attempt
    ? show(attempt.value)
    : html`<p class="panel dim">No ${what}. ${attempt.missing}</p>`;
}

function pageView({ title, url, screenshot, snapshot }: PageState): Markup {
  const picture = (image: string): Markup => html`<img alt="Screenshot of ${title}" src="${image}" />`;
  const tree = (text: string): Markup => html`<pre class="panel">${text || '(empty)'}</pre>`;
  return html`<h3>${title || 'Untitled'} <span class="dim">${url.slice(0, 200)}</span></h3>
    <div class="page">${shown('screenshot', screenshot, picture)}${shown('snapshot', snapshot, tree)}</div>`;
}

/** Each page and stderr, as they were when the file was written. */
export function endState({ pages, stderr }: Trace): Content {
  const parts = [
    html`<h2 id="Pages">Pages</h2>
      ${shown('pages', pages, (all) => (all.length > 0 ? all.map(pageView) : 'The app has no page.'))}`,
    stderr &&
      html`<h2 id="Stderr">Stderr</h2>
        <pre class="panel">${stripVTControlCharacters(stderr)}</pre>`,
  ];
  // Of an app that does not answer, its last words are the best clue.
  return 'missing' in pages ? parts.reverse() : parts;
}

/** The screenshots in a row. The viewer's script plays them from here, so the file holds each once. */
export function filmStrip(film: FilmFrame[]): Content {
  const frames = film.map(
    ({ time, page, image }) =>
      // prettier-ignore
      html`<img loading="lazy" alt="Page ${page} at ${clockText(time)}" data-time="${time}" data-page="${page}" src="${image}" />`,
  );
  return html`<div id="film" ${film.length === 0 && html`hidden`}>
    <button id="play" class="control">Play</button>
    <div id="frames">${frames}</div>
  </div>`;
}
