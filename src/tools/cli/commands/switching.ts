import type { Frame, Page } from '../../../index';
import { literal } from '../code';
import { wholeNumber, type Definition, type Options, type Outcome } from '../definition';
import { Failure, hasCode, usage } from '../failure';
import type { Session } from '../session';

/** A page that is stuck or still loading is listed all the same, with no title or address. */
const LOOK_LIMIT = 1000;

/** A page or a frame in a list. */
interface Place {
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

async function places(session: Session, kind: Kind): Promise<Place[]> {
  const app = await session.app();
  const pages = await app.pages();
  const { page: pageId, frame: frameId } = session.state;
  const current =
    pages.find(({ id }) => id === pageId)?.id ??
    (pages.length > 1 ? (await app.page.frames().catch(orElse([])))[0]?.id : pages[0]?.id);
  const lists = pages.map(async (page, pageIndex) => {
    if (kind === 'frame' && page.id !== current) return [];
    const inner = kind === 'window' ? [] : (await page.frames().catch(orElse([]))).slice(1);
    const listed = [undefined, ...inner].map(async (frame, frameIndex): Promise<Place> => {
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
    .map((place, index) => ({ ...place, row: { ...place.row, index } }));
}

function lineOf({ row }: Place): string {
  return `${row.current ? '*' : ' '} ${row.index}: [${row.type}] ${row.title || row.name} (${row.url})`;
}

function listing(kind: Kind, list: Place[]): Outcome {
  return {
    data: { [`${kind}s`]: list.map(({ row }) => row) },
    text: list.map(lineOf).join('\n') || undefined,
  };
}

/** Code that waits for the same page or frame, since a generated test gets there sooner than a person did. */
function codeFor({ frame, indexes: [pageIndex, frameIndex] }: Place, kind: Kind, all: Place[]): string {
  const pages = all.filter((place) => !place.frame);
  const title = pages.find(({ indexes }) => indexes[0] === pageIndex)?.row.title;
  const named = title && pages.filter((place) => place.row.title === title).length === 1;
  const page = named
    ? `await app.findPage(${literal({ title })})`
    : `await nth(() => app.pages(), ${pageIndex})`;
  const toPage = kind === 'frame' ? [] : [`page = ${page};`];
  return [...toPage, `frame = ${frame ? `await nth(() => page.frames(), ${frameIndex})` : 'page'};`].join(
    '\n',
  );
}

function enter(session: Session, kind: Kind, place: Place, all: Place[], extra?: object): Outcome {
  const { page, frame } = place;
  session.update((state) => ({ page: kind === 'frame' && !frame ? state.page : page.id, frame: frame?.id }));
  session.store.record(codeFor(place, kind, all));
  const row = { ...place.row, current: true };
  return { data: { ...row, ...extra }, text: lineOf({ ...place, row }) };
}

async function switchTo(session: Session, kind: Kind, text: string): Promise<Outcome> {
  const index = wholeNumber('the index', text);
  const all = await places(session, kind);
  const place = all[index];
  if (place) return enter(session, kind, place, all);
  throw usage(`there is no ${kind} ${index}. The ${kind}s are:\n${listing(kind, all).text ?? '  none'}`);
}

async function switchTarget(
  session: Session,
  [index]: string[],
  { match, all: preview }: Options,
): Promise<Outcome> {
  if ((index === undefined) === (match === undefined) || (preview && match === undefined))
    throw usage('target switch takes either an index, or --match <text> with or without --all');
  if (match === undefined) return switchTo(session, 'target', index as string);
  const all = await places(session, 'target');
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
  return {
    usage: `${kind} list`,
    summary,
    examples: [`${kind} list`],
    run: async (session) => listing(kind, await places(session, kind)),
  };
}

function switcher(kind: Kind): Definition {
  return {
    usage: `${kind} switch <index>`,
    summary: `Send later commands to a ${kind} of the list`,
    examples: [`${kind} switch 1`],
    run: (session, [index]) => switchTo(session, kind, index),
  };
}

/** Choosing the page and the frame that commands act on. */
export const switching: Definition[] = [
  list('window', 'List the windows, views and webviews'),
  switcher('window'),
  list('frame', "List the current page's frames"),
  switcher('frame'),
  {
    usage: 'frame reset',
    summary: "Go back to the page's own frame",
    examples: ['frame reset'],
    async run(session) {
      await session.app();
      session.update(() => ({ frame: undefined }));
      session.store.record('frame = page;');
    },
  },
  list('target', 'List every page, each followed by its iframes'),
  {
    usage: 'target switch [index]',
    summary: 'Send later commands to a target of the list',
    options: {
      '--match <text>': 'the first whose title or address has this text, in any case',
      '--all': 'only list those that match',
    },
    examples: ['target switch --match preview', 'target switch 0'],
    run: switchTarget,
  },
];
