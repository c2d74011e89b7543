import { existsSync, readFileSync } from 'node:fs';
import { stripVTControlCharacters as plain } from 'node:util';
import MarkdownIt from 'markdown-it';
import { html, htmlDocument, trusted, type Content } from '../../../protocol/text/html';
import { explain } from '../../page-tests/reporters/format';
import { titleOf, type Status } from '../../page-tests/results';
import { entriesOf, type Entry, type Feature, type Summary } from './summary';
import type { Finding } from './tool';

const STYLE = `
body { max-width: 62rem }
section { margin: 1.25rem 0; padding: .25rem 1rem .5rem; border: 1px solid var(--line); border-radius: 8px }
section > h2 { margin-top: .75rem }
section > details { padding: .35rem 0 }
.totals { font-size: 1.05rem }
.totals > * { margin-right: .5rem }
.overview { margin-top: 1rem; font-size: 14px }
.totals .dim { display: inline-block; font-size: 14px }
.overview span { display: inline-block; margin-left: .5rem }
.tight { text-align: right }
a:not([href]) { color: inherit; text-decoration: underline dotted }
.scenario, .finding { border-top: 1px solid var(--line); padding: .4rem 0 }
.scenario > summary { display: flow-root list-item; color: var(--text) }
.scenario > :not(summary) { display: block; margin: .5rem 0 .5rem 1rem }
.scenario > table { display: table; width: calc(100% - 1rem) }
.scenario td { padding: .15rem .4rem; border: 0 }
.scenario img { max-width: min(36rem, 100% - 1rem) }
.facts { float: right; margin: .1rem 0 0 1rem; color: var(--dim); font-size: 13px }
.runtime { padding: 0 .45rem; border: 1px solid var(--line); border-radius: 1rem; background: var(--panel); color: var(--text) }
.markdown { margin: .4rem 0; overflow-x: auto }
.markdown :is(h1, h2, h3) { margin: .5rem 0; font-size: 1rem }
@media (max-width: 40rem) {
  body { padding: .75rem }
  section { padding-inline: .6rem }
  .overview .tight { white-space: normal; width: 7rem }
  .scenario .facts { display: block; float: none; margin-left: 1rem }
}
`;
/** A longer Markdown file starts folded, so that it does not push its scenarios out of sight. */
const OPEN_LINES = 20;
const LOOKS = { error: 'bad', warning: 'warn', note: 'dim' };
const MARKS: Record<Status, [sign: string, look: string, words: string]> = {
  passed: ['✔', 'good', 'passed'],
  failed: ['✖', 'bad', 'failed'],
  skipped: ['–', 'warn', 'not run'],
};

/** It escapes a file's own HTML and refuses script links. Pictures stay text, since the page loads nothing. */
const markdown = new MarkdownIt({ html: false }).disable('image');

// A link to another file of the project would lead nowhere from the report's folder.
markdown.renderer.rules.link_open = (tokens, index) => {
  const href = String(tokens[index]?.attrGet('href'));
  const link = /^(https?|mailto):/i.test(href)
    ? html`href="${href}" rel="noreferrer"`
    : html`title="${href}"`;
  return `<a ${link.text}>`;
};

const duration = (ms: number): string => (ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`);

function mark(status: Status): Content {
  const [sign, look, words] = MARKS[status];
  return html`<span class="${look}" role="img" aria-label="${words}" title="${words}">${sign}</span>`;
}

function counts(entries: Entry[]): Content {
  return Object.entries(MARKS).map(([status, [, look, words]]) => {
    const { length } = entries.filter(({ test }) => test.status === status);
    return length > 0 && html`<span class="${look}">${length} ${words}</span> `;
  });
}

function screenshot(file: string | undefined): Content {
  if (file === undefined || !existsSync(file)) return undefined;
  return html`<img
    alt="The app when the scenario failed"
    src="data:image/png;base64,${readFileSync(file, 'base64')}"
  />`;
}

function scenario({ file, test }: Entry): Content {
  const steps = test.steps?.map(
    ({ status, text, ms }) =>
      html`<tr>
        <td class="tight">${mark(status)}</td>
        <td><code>${text}</code></td>
        <td class="tight dim">${status !== 'skipped' && duration(ms)}</td>
      </tr>`,
  );
  return html`<details class="scenario" ${test.status === 'failed' && 'open'}>
    <summary>
      ${mark(test.status)} ${test.name}
      <span class="facts"
        >${file.file} · ${duration(test.ms)} <span class="runtime">${file.runtime}</span></span
      >
    </summary>
    ${
      steps?.length !== 0 &&
      html`<table>
        ${steps}
      </table>`
    }
    ${test.problems.map((problem) => html`<pre class="panel failed">${plain(explain(problem))}</pre>`)}
    ${screenshot(test.screenshot)}
  </details>`;
}

function featureSection(
  { name, kind, markdown: source, problem }: Feature,
  entries: Entry[],
  index: number,
): Content {
  return html`<section id="feature-${index}">
    <h2>${kind === 'url' ? html`<a href="${name}" rel="noreferrer">${name}</a>` : name}</h2>
    ${problem && html`<p class="warn">This file ${problem}.</p>`}
    ${
      source &&
      html`<details ${source.split('\n').length <= OPEN_LINES && 'open'}>
        <summary>Description</summary>
        <div class="panel markdown">${trusted(markdown.render(source))}</div>
      </details>`
    }
    ${entries.map(scenario)}
  </section>`;
}

function findingsSection(findings: Finding[]): Content {
  const rank = ({ severity }: Finding): number => Object.keys(LOOKS).indexOf(severity);
  const rows = [...findings]
    .sort((a, b) => rank(a) - rank(b))
    .map(
      ({ tool, severity, file, line, message, rule }) =>
        html`<div class="finding">
          <span class="${LOOKS[severity]}">${tool} ${severity}</span>
          <code>${file}${line !== undefined && `:${line}`}</code> <span class="facts">${rule}</span>
          <pre>${message}</pre>
        </div>`,
    );
  return html`<section id="findings">
    <h2>Findings of tsc and ESLint</h2>
    ${rows.length > 0 ? rows : html`<p class="good">None.</p>`}
  </section>`;
}

function findingsRow(findings: Finding[]): Content {
  const tally = Object.entries(LOOKS).map(([severity, look]) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 && html`<span class="${look}">${length} ${severity}${length > 1 && 's'}</span> `;
  });
  return html`<tr>
    <td><a href="#findings">Findings of tsc and ESLint</a></td>
    <td class="tight">${findings.length > 0 ? tally : html`<span class="good">none</span>`}</td>
  </tr>`;
}

/** Puts a scenario's runs in each runtime side by side. */
function byScenario(entries: Entry[]): Entry[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = `${entry.file.file}\0${entry.test.name}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()].flat();
}

/** The report as one page that needs no other file, and no script. Features with failures come first. */
export function reportPage(summary: Summary): string {
  const entries = byScenario(entriesOf(summary));
  const rest = {
    feature: { name: 'Without a feature', kind: 'text' } as const,
    own: entries.filter(({ test }) => !test.features?.length),
  };
  const failing = ({ own }: { own: Entry[] }): number =>
    Number(own.some(({ test }) => test.status === 'failed'));
  const groups = [
    ...summary.features.map((feature) => ({
      feature,
      own: entries.filter(({ test }) => test.features?.includes(feature.name)),
    })),
    rest,
  ]
    .filter(({ own }) => own.length > 0)
    .sort((a, b) => failing(b) - failing(a));
  const overview = groups.map(
    ({ feature, own }, index) =>
      html`<tr>
        <td><a href="#feature-${index}">${feature.name}</a></td>
        <td class="tight">${counts(own)}</td>
      </tr>`,
  );
  const outputs = summary.files
    .filter(({ output }) => output !== '')
    .map(
      (file) =>
        html`<details>
          <summary>${titleOf(file)}</summary>
          <pre class="panel">${plain(file.output)}</pre>
        </details>`,
    );
  const ms = summary.files.reduce((sum, file) => sum + file.ms, 0);
  const body = html`<h1>Spec report</h1>
    <p class="totals">
      ${entries.length > 0 ? counts(entries) : html`<span>No scenario ran</span>`}
      <span class="dim">in ${duration(ms)}, at ${summary.time.slice(0, 19).replace('T', ' ')} UTC</span>
    </p>
    <table class="overview">
      ${overview} ${summary.findings && findingsRow(summary.findings)}
    </table>
    ${groups.map(({ feature, own }, index) => featureSection(feature, own, index))}
    ${summary.findings && findingsSection(summary.findings)}
    ${
      outputs.length > 0 &&
      html`<section>
        <h2>Output</h2>
        ${outputs}
      </section>`
    }`;
  return htmlDocument('Spec report', body, STYLE);
}
