/** A report, and a trace with scripts off. What has the class `control` works only with the viewer's script. */
export const DOCUMENT_STYLE = `
[hidden], body:not(.viewer) .control { display: none !important }
#failure { margin-top: 1rem; border-left: 4px solid var(--bad) }
#detail pre { margin: .4rem 0 }
#detail .first { font-weight: bold }
#detail .excerpt { padding: .4rem 0; border-radius: 4px; background: var(--back); white-space: pre; overflow-x: auto }
mark { display: block; width: max-content; min-width: 100%; color: inherit; font-weight: bold;
  background: color-mix(in srgb, var(--link) 18%, transparent) }
.page { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 1rem; align-items: start }
.page pre { max-height: 32rem; overflow: auto }
.figures { display: flex; gap: .75rem; margin-top: .75rem }
figure { flex: 1; min-width: 0; margin: 0 }
figure img { border-radius: 0 }
td summary { color: inherit }
#film { display: flex; align-items: center; gap: .75rem; padding: .5rem 0 }
#frames { display: flex; gap: 4px; min-width: 0; padding: 2px; overflow-x: auto; scrollbar-width: thin }
#frames img { flex: none; width: 76px; height: 48px; border-radius: 3px; object-fit: contain; background: var(--panel) }
@media (max-width: 50rem) { .page { grid-template-columns: minmax(0, 1fr) } }
`;

/** The same elements as panes that fill the window. */
export const VIEWER_STYLE = `
.viewer { display: grid; max-width: none; height: 100vh; padding: 0; font-size: 13px; --chosen: color-mix(in srgb, var(--link) 14%, var(--back));
  grid-template: 'head head' auto 'film film' auto 'steps main' minmax(0, 9fr) 'detail main' minmax(0, 5fr)
    'detail timeline' minmax(0, 6fr) / minmax(0, 3fr) minmax(0, 4fr) }
.viewer * { scrollbar-width: thin }
.viewer :is(pre, code) { font-size: 12px }
.viewer header { grid-area: head; display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0 1rem; align-items: baseline; padding: .5rem .75rem 0 }
.viewer header p { grid-column: 1 / -1; margin: 0 }
.viewer h1 { font-size: 1rem; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
.viewer h2 { margin: .5rem 0; font-size: 13px }
.viewer :is(.jump, #Steps, .reason) { display: none }
.viewer #film { grid-area: film; padding: .4rem .75rem }
.viewer #frames img { cursor: pointer }
.viewer #frames [aria-current] { outline: 2px solid var(--link) }
.viewer :is(#steps, #detail, main, #timeline) { border-top: 1px solid var(--line); overflow: auto }
.viewer :is(main, #timeline) { display: flex; flex-direction: column; border-left: 1px solid var(--line) }
.viewer #steps { grid-area: steps }
.viewer #steps tr { cursor: pointer }
.viewer #steps tr:hover { background: var(--panel) }
.viewer #steps tr[aria-current] { background: var(--chosen); box-shadow: inset 3px 0 var(--link) }
.viewer #steps tr.failed { background: var(--bad-back) }
.viewer #steps .failed code { color: var(--bad); font-weight: bold }
.viewer #detail a { color: inherit; text-decoration: none }
.viewer td { padding: .2rem .6rem; font-size: 12px }
.viewer #detail { grid-area: detail }
.viewer #detail section { min-height: 100%; margin: 0; padding: .3rem .75rem; border: 0; border-radius: 0 }
.viewer #detail .more { max-height: 12em; overflow: auto }
.viewer main { grid-area: main }
.viewer main > :not(.bar) { flex: 1; min-height: 0; padding: .5rem .75rem; overflow: auto; background: var(--panel) }
.viewer #dom { position: relative; overflow: hidden }
#dom iframe { position: absolute; top: 8px; left: 50%; border: 0; background: #fff; color-scheme: light; transform-origin: top; box-shadow: 0 0 0 1px var(--line) }
#screen { display: flex; justify-content: center; gap: .5rem }
#screen img { flex: 1; min-width: 0; border: 0; object-fit: contain }
.viewer #timeline { grid-area: timeline }
.viewer .scroll { overflow: auto }
.viewer .scroll > p { padding: 0 .75rem }
.viewer #timeline [aria-current] { background: var(--chosen) }
.viewer .bar { display: flex; align-items: center; gap: .4rem; padding: 0 .75rem; min-height: 2.2rem; border-bottom: 1px solid var(--line); white-space: nowrap }
#caption, #filter { margin-left: auto; overflow: hidden; text-overflow: ellipsis }
#filter { width: 16rem }
#play { flex: none; width: 4rem }
button, input { padding: .15rem .6rem; border: 1px solid var(--line); border-radius: 5px; background: var(--back); color: inherit; font: inherit }
button { cursor: pointer }
button[aria-current] { border-color: var(--link); background: var(--chosen); color: var(--link) }
`;
