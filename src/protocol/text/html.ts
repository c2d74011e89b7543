/** Markup that is safe to put in a page. Only `html` and `trusted` make it. */
class Markup {
  constructor(readonly text: string) {}
}
export type { Markup };

/** What `html` takes between its pieces. A list is joined; `false`, `null` and `undefined` give nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === null || content === undefined) return '';
  if (Array.isArray(content)) return content.map(render).join('');
  return String(content as string).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A template tag that escapes all but `Markup`, for text and for quoted attributes. It does not vet addresses. */
export function html(pieces: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(pieces.map((piece, index) => piece + render(contents[index])).join(''));
}

/** Marks as safe what a library has made and escaped. */
export function trusted(markup: string): Markup {
  return new Markup(markup);
}

/** The look that all reports share, light and dark. */
const BASE_STYLE = `
:root { color-scheme: light dark; --back: #fff; --panel: #f5f6f8; --text: #1c2026; --dim: #5c6570; --line: #d9dde3;
  --bad: #b3201a; --bad-back: #fdefee; --warn: #805600; --good: #18703a; --link: #0b5cc4 }
@media (prefers-color-scheme: dark) {
  :root { --back: #14171b; --panel: #1d2127; --text: #e3e6ea; --dim: #9aa4af; --line: #343a43;
    --bad: #ff9088; --bad-back: #361c1b; --warn: #e6bb5c; --good: #6fd394; --link: #7db7ff }
}
* { box-sizing: border-box }
body { max-width: 76rem; margin: 0 auto; padding: 1.5rem; background: var(--back); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.4rem }
h2 { margin: 2rem 0 .5rem; font-size: 1.15rem }
h3 { margin: 1rem 0 .5rem; font-size: 1rem }
p { margin: .4rem 0 }
a { color: var(--link) }
nav { display: flex; flex-wrap: wrap; gap: 0 1rem }
pre, code { font: 13px/1.5 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; white-space: pre-wrap }
pre { margin: 0 }
img { max-width: 100%; border: 1px solid var(--line); border-radius: 6px }
summary { cursor: pointer; color: var(--dim) }
table { width: 100%; border-collapse: collapse; font-size: 13px }
th, td { padding: .3rem .6rem; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top }
th { color: var(--dim); white-space: nowrap }
.panel { padding: .75rem 1rem; border-radius: 6px; background: var(--panel) }
.failed { background: var(--bad-back) }
.tight { width: 1%; white-space: nowrap; font-variant-numeric: tabular-nums }
.dim { color: var(--dim); font-weight: normal }
.bad { color: var(--bad) }
.warn { color: var(--warn) }
.good { color: var(--good) }
`;

const POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline' data:";

/**
 * A whole document that loads nothing. `style` is trusted CSS, added to `BASE_STYLE`. No script runs but the one whose
 * SHA-256, in base64, is `scriptHash`.
 */
export function htmlDocument(title: string, body: Content, style = '', scriptHash?: string): string {
  const policy = scriptHash ? `${POLICY}; script-src 'sha256-${scriptHash}'` : POLICY;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="penning-report-version" content="1" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <title>${title}</title>
        ${new Markup(`<style>${BASE_STYLE}${style}</style>`)}
      </head>
      <body>
        ${body}
      </body>
    </html>`.text;
}
