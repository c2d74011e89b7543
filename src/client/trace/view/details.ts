import { html, type Content, type Markup } from '../../../protocol/text/html';
import type { Excerpt, TraceStep } from '../format';
import { tookText } from './tables';

function excerptView({ firstLine, line, lines }: Excerpt): Markup {
  const indent = Math.min(...lines.map((text) => text.search(/\S/)).filter((column) => column >= 0));
  const rows = lines.map((text, index) => {
    const row = `${String(firstLine + index).padStart(4)}  ${text.slice(indent)}\n`;
    return firstLine + index === line ? html`<mark>${row}</mark>` : row;
  });
  return html`<pre class="excerpt">${rows}</pre>`;
}

function errorView(message: string): Markup {
  const [first, ...rest] = message.split('\n');
  const more = rest.join('\n').replace(/^\n+/, '');
  return html`<pre class="first bad">${first}</pre>
    ${more && html`<pre class="more">${more}</pre>`}`;
}

/** A step's error, line and excerpt. Only that of the test's failure shows without the viewer's script. */
export function stepDetail(step: TraceStep, isFailure: boolean): Markup {
  const { number, error, excerpt } = step;
  const stack =
    error &&
    html`<details>
      <summary>Stack</summary>
      <pre>${error.frames.join('\n')}</pre>
    </details>`;
  // prettier-ignore
  return html`<section ${isFailure ? html`id="failure"` : html`hidden`} class="panel ${error && 'failed'}" data-of="${number}">
${error && errorView(error.message)}
<p><a href="#step-${number}">Step ${number}</a>, ${tookText(step)} <code>${step.location}</code></p>
${excerpt && excerptView(excerpt)}${stack}</section>`;
}

/** The images that a step left, such as expected, actual and difference. */
export function stepImages({ number, attachments = [] }: TraceStep): Content {
  const figures = attachments.map(
    ({ name, image }) =>
      html`<figure>
        <figcaption>Step ${number}: ${name}</figcaption>
        <img alt="${name}" src="${image}" />
      </figure>`,
  );
  return figures.length > 0 && html`<div class="figures" data-of="${number}">${figures}</div>`;
}
