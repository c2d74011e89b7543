import type { Frame, Page } from '../../../index';
import { literal } from '../codegen/code';
import { command, type Definition, type Outcome } from '../command-line/definition';
import { flag, integer, optional, string } from '../command-line/parameters';
import { Failure, hasCode, usage } from '../output/failure';
import { Passwords } from '../session/passwords';
import type { Session } from '../session/session';

/** A page that is stuck or still loading is listed all the same, with no title or address. */
const LOOK_LIMIT = 1000;

/** A page or a frame in a list. */
interface Target {
  page: Page;
  /** Undefined for a page's own frame. */
  frame: Frame | undefined;
  /** The page's index among the pages, and the frame's among the page's. */
  indexes: [number, number];
  row: { index: number; type: string; name: string; title: string; url: string; current: boolean };
}

type Kind = 'window' | 'frame' | 'target';

/** A page or frame can go while it is being listed. */
function orElse<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (hasCode(error, 'timeout', 'page_gone')) return fallback;
    throw error;
  };
}

async function listTargets(session: Session, kind: Kind): Promise<Target[]> {
  const app = await session.app();
  const { page: pageId, frame: frameId, order = [] } = session.state;
  const place = ({ id = '' }: Page): number => (order.includes(id) ? order.indexOf(id) : order.length);
  const pages = (await app.pages()).sort((a, b) => place(a) - place(b));
  const current =
    pages.find(({ id }) => id === pageId)?.id ??
    (pages.length > 1 ? (await app.page.frames().catch(orElse([])))[0]?.id : pages[0]?.id);
  const lists = pages.map(async (page, pageIndex) => {
    if (kind === 'frame' && page.id !== current) return [];
    const inner = kind === 'window' ? [] : (await page.frames().catch(orElse([]))).slice(1);
    const listed = [undefined, ...inner].map(async (frame, frameIndex): Promise<Target> => {
      const [title = '', url = ''] = await (frame ?? page)
        .waitForFunction(() => [document.title, location.href], undefined, { timeout: LOOK_LIMIT })
        .catch(orElse([]));
      const row = {
        index: 0,
        type: frame ? 'iframe' : page.kind === 'webview' ? 'webview' : 'page',
        name: frame ? frame.name() || '(anonymous)' : '(main)',
        title,
        url,
        current: page.id === current && (kind === 'window' || frame?.id === frameId),
      };
      return { page, frame, indexes: [pageIndex, frameIndex], row };
    });
    return Promise.all(listed);
  });
  return (await Promise.all(lists))
    .flat()
    .map((target, index) => ({ ...target, row: { ...target.row, index } }));
}

function lineOf({ row }: Target): string {
  return `${row.current ? '*' : ' '} ${row.index}: [${row.type}] ${row.title || row.name} (${row.url})`;
}

function listing(kind: Kind, list: Target[]): Outcome {
  return {
    data: { [`${kind}s`]: list.map(({ row }) => row) },
    text: list.map(lineOf).join('\n') || undefined,
  };
}

/** Code that waits for the same page or frame, since a generated test gets there sooner than a person did. */
function codeFor(
  session: Session,
  { frame, indexes: [pageIndex, frameIndex] }: Target,
  kind: Kind,
  all: Target[],
): string {
  const pages = all.filter((target) => !target.frame);
  const title = pages.find(({ indexes }) => indexes[0] === pageIndex)?.row.title;
  const named = title && pages.filter((target) => target.row.title === title).length === 1;
  const page = named
    ? `await app.findPage(${literal({ title: Passwords.of(session).coded(title) })})`
    : `await nth(() => app.pages(), ${pageIndex})`;
  const toPage = kind === 'frame' ? [] : [`page = ${page};`];
  return [...toPage, `frame = ${frame ? `await nth(() => page.frames(), ${frameIndex})` : 'page'};`].join(
    '\n',
  );
}

function enter(session: Session, kind: Kind, target: Target, all: Target[], extra?: object): Outcome {
  const { page, frame } = target;
  session.update((state) => ({ page: kind === 'frame' && !frame ? state.page : page.id, frame: frame?.id }));
  session.store.record(codeFor(session, target, kind, all));
  const row = { ...target.row, current: true };
  return { data: { ...row, ...extra }, text: lineOf({ ...target, row }) };
}

async function switchTo(session: Session, kind: Kind, index: number): Promise<Outcome> {
  const all = await listTargets(session, kind);
  const target = all[index];
  if (target) return enter(session, kind, target, all);
  throw usage(`there is no ${kind} ${index}. The ${kind}s are:\n${listing(kind, all).text ?? '  none'}`);
}

async function switchToMatch(session: Session, match: string, preview = false): Promise<Outcome> {
  const all = await listTargets(session, 'target');
  const wanted = match.toLowerCase();
  const matches = all.filter(({ row }) =>
    [row.title, row.url].some((each) => each.toLowerCase().includes(wanted)),
  );
  const [first] = matches;
  if (first)
    return preview
      ? listing('target', matches)
      : enter(session, 'target', first, all, { matched: matches.length });
  throw new Failure(
    'element_not_found',
    `no target has ${JSON.stringify(match)} in its title or address. The targets are:\n${listing('target', all).text ?? '  none'}`,
  );
}

function list(kind: Kind, summary: string): Definition {
  return command({
    name: `${kind} list`,
    summary,
    examples: [`${kind} list`],
    run: async (session) => listing(kind, await listTargets(session, kind)),
  });
}

function switcher(kind: Kind): Definition {
  return command({
    name: `${kind} switch`,
    arguments: { index: integer() },
    summary: `Send later commands to a ${kind} of the list`,
    examples: [`${kind} switch 1`],
    run: (session, { index }) => switchTo(session, kind, index),
  });
}

/** Choosing the page and the frame that commands act on. */
export const switching: Definition[] = [
  list('window', 'List the windows, views and webviews'),
  switcher('window'),
  list('frame', "List the current page's frames"),
  switcher('frame'),
  command({
    name: 'frame reset',
    summary: "Go back to the page's own frame",
    examples: ['frame reset'],
    async run(session) {
      await session.app();
      session.update(() => ({ frame: undefined }));
      session.store.record('frame = page;');
    },
  }),
  list('target', 'List every page, each followed by its iframes'),
  command({
    name: 'target switch',
    arguments: { index: optional(integer()) },
    summary: 'Send later commands to a target of the list',
    options: {
      match: string('text', 'the first whose title or address has this text, in any case'),
      all: flag('only list those that match'),
    },
    examples: ['target switch --match preview', 'target switch 0'],
    run(session, { index, match, all }) {
      if (index === undefined && match !== undefined) return switchToMatch(session, match, all);
      if (index !== undefined && match === undefined && !all) return switchTo(session, 'target', index);
      throw usage('target switch takes either an index, or --match <text> with or without --all');
    },
  }),
];
