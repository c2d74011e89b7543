import { messageOf, PenningError } from '../../protocol/errors';
import type { Query, Selector } from '../../protocol/selectors';
import { labelsOf, withLabelIndex } from '../dom/labels';
import { isVisible } from '../dom/state';
import { isSmallestWith, Texts, textTest } from '../dom/text';
import { descendants, type Scope } from '../dom/tree';
import { roleTest } from './by-role';
import { compileCss, queryCss } from './css';
import { withEngine } from './engines';
import { elementOfRef } from './refs';

type Test = (element: Element) => boolean;

function queryXPath(scope: Scope, source: string): Element[] {
  try {
    const relative = scope.nodeType === 1 && source.startsWith('/') ? `.${source}` : source;
    const result = document.evaluate(relative, scope, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    const nodes: (Node | null)[] = [];
    while (nodes.length < result.snapshotLength) nodes.push(result.snapshotItem(nodes.length));
    return nodes.filter((node): node is Element => node?.nodeType === 1);
  } catch (error) {
    throw new PenningError('invalid_argument', `"${source}" is not a valid XPath: ${messageOf(error)}`);
  }
}

function filterTest(query: Extract<Query, { by: 'filter' }>, texts: Texts): Test {
  const { hasText, hasNotText, has, hasNot, visible } = query;
  const [wanted, unwanted] = [hasText, hasNotText].map((text) =>
    text === undefined ? undefined : textTest(text),
  );
  return (element) =>
    (!wanted || wanted(texts.of(element))) &&
    !unwanted?.(texts.of(element)) &&
    (visible === undefined || isVisible(element) === visible) &&
    (!has || run(has, [element], texts).length > 0) &&
    (!hasNot || run(hasNot, [element], texts).length === 0);
}

/** How a query finds elements below one scope. */
function finderOf(query: Query, texts: Texts): (scope: Scope) => Element[] {
  const below = (test: Test) => (scope: Scope) => descendants(scope).filter(test);
  switch (query.by) {
    case 'css':
      return (scope) => queryCss(scope, query.source, texts);
    case 'xpath':
      return (scope) => queryXPath(scope, query.source);
    case 'ref': {
      const element = elementOfRef(query.source);
      return (scope) =>
        element && (scope === document || descendants(scope).includes(element)) ? [element] : [];
    }
    case 'role':
      return below(roleTest(query.role, query));
    case 'text': {
      // As in Playwright, the scope itself may be the element with the text.
      const wanted = textTest(query.text, query.exact);
      const test: Test = (element) => isSmallestWith(element, wanted, texts);
      return (scope) => descendants(scope, scope.nodeType === 1 ? [scope as Element] : []).filter(test);
    }
    case 'label': {
      const test = textTest(query.text, query.exact);
      return below((element) => labelsOf(element, texts).some(test));
    }
    case 'attribute': {
      const { text, exact } = query;
      const test = exact && typeof text === 'string' ? (value: string) => value === text : textTest(text);
      return below(
        (element) => element.hasAttribute(query.name) && test(element.getAttribute(query.name) ?? ''),
      );
    }
    case 'within':
      return (scope) => run(query.other, [scope], texts);
    default:
      throw new PenningError('invalid_argument', `there is no way to find elements by "${query.by}"`);
  }
}

function inOrder(elements: Element[]): Element[] {
  const wanted = new Set(elements);
  return descendants(document).filter((element) => wanted.has(element));
}

function run(selector: Selector, start: Scope[], texts: Texts): Element[] {
  let found = start as Element[];
  for (const query of selector) {
    if (query.by === 'nth') found = found.slice(query.index, query.index + 1 || undefined);
    else if (query.by === 'filter') found = found.filter(filterTest(query, texts));
    else if (query.by === 'or') found = inOrder([...found, ...run(query.other, start, texts)]);
    else if (query.by === 'and') {
      const others = new Set(run(query.other, start, texts));
      found = found.filter((element) => others.has(element));
    } else {
      const find = finderOf(withEngine(query), texts);
      found = found.length === 1 ? find(found[0] as Scope) : [...new Set(found.flatMap(find))];
    }
  }
  return found;
}

/** Checks every part, so that a bad one fails at once, even when an earlier part matches nothing. */
function check(selector: Selector): void {
  for (const query of selector.map(withEngine)) {
    if (query.by === 'css') compileCss(query.source);
    else if (query.by === 'xpath') queryXPath(document.createElement('div'), query.source);
    else if ('other' in query) check(query.other);
    else if (query.by === 'filter') check([...(query.has ?? []), ...(query.hasNot ?? [])]);
  }
}

/** The elements that a selector matches now. */
export function queryAll(selector: Selector): Element[] {
  check(selector);
  return withLabelIndex(() => run(selector, [document], new Texts()));
}
