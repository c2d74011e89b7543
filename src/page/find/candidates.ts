/** What a page has instead of an element that was not found. It is worked out only for a failure. */
import { distance } from 'fastest-levenshtein';
import type { Query, Selector, TextPattern } from '../../protocol/selectors';
import { matchesBefore } from '../../protocol/text/advice';
import { clip } from '../../protocol/text/preview';
import { describe, listing } from '../dom/describe';
import { labelsOf, withLabelIndex } from '../dom/labels';
import { nameOf } from '../dom/names';
import { roleOf } from '../dom/roles';
import { isHiddenFromRoles } from '../dom/state';
import { normalize, Texts, textTest } from '../dom/text';
import { descendants, member } from '../dom/tree';
import { STATES } from './by-role';
import { withEngine } from './engines';
import { queryAll } from './query';

const SHOWN = 5;
/** The failure must reach the test soon after its deadline, so a large page is looked at only in part. */
const MAX_NAMED = 500;
const MAX_COMPARED = 5000;

/** A text to compare, and the line that shows it. */
type Candidate = [text: string, show: () => string];

function nearest(wanted: TextPattern | undefined, candidates: Candidate[]): string | undefined {
  const target = (typeof wanted === 'object' ? wanted.source : (wanted ?? '')).toLowerCase().slice(0, 100);
  const ranked = candidates.slice(0, MAX_COMPARED).map(([text, show]) => {
    const other = text.toLowerCase().slice(0, 100);
    return { show, apart: distance(target, other) / Math.max(target.length, other.length, 1) };
  });
  const lines = new Set(
    ranked
      .sort((a, b) => a.apart - b.apart)
      .slice(0, SHOWN * 2)
      .map(({ show }) => show()),
  );
  return lines.size > 0 ? listing('Nearest:', [...lines].slice(0, SHOWN), String) : undefined;
}

function roleCandidates(query: Extract<Query, { by: 'role' }>, pool: Element[]): string | undefined {
  const withRoles = pool.filter(roleOf);
  const same = withRoles.filter((element) => roleOf(element) === query.role);
  const named = query.name === undefined ? undefined : textTest(query.name, query.exact);
  const others = withRoles
    .slice(0, MAX_NAMED)
    .filter((element) => roleOf(element) !== query.role && named?.(nameOf(element)));
  const candidates = [...same.slice(0, MAX_NAMED), ...others].map((element): Candidate => {
    const hidden = isHiddenFromRoles(element);
    const name = nameOf(element, hidden);
    const asked = Object.entries(STATES).filter(
      ([state]) => query[state as keyof typeof STATES] !== undefined,
    );
    const states = asked.map(([state, read]) => ` [${state}=${String(read(element))}]`).join('');
    return [name, () => `${roleOf(element)} "${clip(name, 60)}"${states}${hidden ? ' (hidden)' : ''}`];
  });
  const roles = [...new Set(withRoles.map(roleOf))].sort().join(', ');
  return nearest(query.name, candidates) ?? (roles ? `The roles here are: ${roles}` : undefined);
}

function cssCandidates(source: string, pool: Element[]): string | undefined {
  const last =
    source
      .trim()
      .split(/[\s>+~]+/)
      .at(-1) ?? '';
  const wanted = /[#.][\w-]+/.exec(last)?.[0] ?? last;
  const handles = new Map<string, Element>();
  for (const element of pool) {
    const own = [
      ...(member(element, 'id') ? [`#${member(element, 'id')}`] : []),
      ...[...element.classList].map((name) => `.${name}`),
    ];
    for (const handle of /^[#.]/.test(wanted) ? own : [element.localName]) {
      if (!handles.has(handle)) handles.set(handle, element);
    }
  }
  return nearest(
    wanted,
    [...handles].map(([handle, element]) => [handle, () => `${handle}: ${describe(element)}`]),
  );
}

function candidatesFor(query: Query, scopes: Element[] | undefined): string | undefined {
  if (query.by === 'nth' || query.by === 'filter' || query.by === 'and') {
    return listing(matchesBefore(query.by), scopes ?? [], describe);
  }
  const pool = scopes
    ? scopes.slice(0, 100).flatMap((scope) => descendants(scope))
    : descendants(document.body ?? document);
  if (query.by === 'role') return roleCandidates(query, pool);
  if (query.by === 'css') return cssCandidates(query.source, pool);
  if (query.by !== 'text' && query.by !== 'label' && query.by !== 'attribute') return undefined;
  const texts = new Texts();
  const valuesOf = (element: Element): string[] => {
    if (query.by === 'attribute') return [element.getAttribute(query.name) ?? ''];
    if (query.by === 'label') return labelsOf(element, texts);
    const ownText = [...element.childNodes].some((node) => node.nodeType === 3 && node.nodeValue?.trim());
    return ownText ? [texts.of(element)] : [];
  };
  const candidates = pool.flatMap((element) =>
    valuesOf(element)
      .filter(Boolean)
      .map(normalize)
      .map((text): Candidate => [
        text,
        () => (query.by === 'text' ? '' : `"${clip(text, 60)}" on `) + describe(element),
      ]),
  );
  return nearest(query.text, candidates);
}

/** What stands where the first part of a selector that matches nothing was looking. */
export function nearestCandidates(selector: Selector): string | undefined {
  let scopes: Element[] | undefined;
  for (let index = 0; index < selector.length; index++) {
    const query = withEngine(selector[index] as Query);
    const found = index === selector.length - 1 ? [] : queryAll(selector.slice(0, index + 1));
    if (found.length === 0) return withLabelIndex(() => candidatesFor(query, scopes));
    scopes = found;
  }
  return undefined;
}
