import { isTraversal, parse, stringify, type PseudoSelector, type Selector as Token } from 'css-what';
import { messageOf, PenningError } from '../../protocol/errors';
import type { Texts } from '../dom/text';
import { descendants, matchesCss, parentOf, type Scope } from '../dom/tree';
import { layoutDistance, LAYOUTS } from './css-layout';
import { liftSelectors, liftTexts, textPseudo, type Extra, type Quoted } from './css-text';

/** The part of a selector between two combinators. `before` is the combinator to its left. */
interface Compound {
  before: string;
  css: string;
  isScope: boolean;
  /** Pseudo-classes that the browser lacks, or would not follow through shadow roots. */
  extras: Extra[];
}

const MAX_REMEMBERED = 200;
const compiled = new Map<string, Compound[][]>();
/** The parser takes these for the start of a tag name, which would then match nothing. */
const STRAY = /^[!$&*/=^]/;
/** What the present search has found for a pseudo-class's inner selector. */
const innerMatches = new Map<Compound[][], Element[]>();
/** How far each element is from what a layout pseudo-class places it by. */
const distances = new Map<Element, number>();
let searched: Scope = document;

const isPlacing = (name: string): boolean => name === 'nth-match' || LAYOUTS.has(name);

function alternativesOf(source: string, quoted: Quoted[]): Compound[][] {
  return parse(liftSelectors(source, isPlacing, quoted)).map((tokens) => compoundsOf(tokens, quoted));
}

/** The test for `:nth-match(selector, n)`, or for a layout pseudo-class such as `:near(selector, limit?)`. */
function placedBy(name: string, data: string, quoted: Quoted[]): Extra {
  const [, source = '', digits] = /^(.*?)(?:,\s*(\d+)\s*)?$/s.exec(data) ?? [];
  const number = digits === undefined ? undefined : Number(digits);
  if (!source.trim() || (name === 'nth-match' && !number))
    throw new Error(`:${name}() takes a selector${name === 'nth-match' ? ', and an index from 1' : ''}`);
  const inner = alternativesOf(source, quoted);
  return (element, texts) => {
    const found = innerMatches.get(inner) ?? select(searched, inner, texts);
    innerMatches.set(inner, found);
    if (name === 'nth-match') return found[(number ?? 0) - 1] === element;
    const distance = layoutDistance(name, element, found, number);
    if (distance < Infinity) distances.set(element, distance);
    return distance < Infinity;
  };
}

function extraOf({ name, data }: PseudoSelector, quoted: Quoted[]): Extra | undefined {
  if (typeof data === 'string' && isPlacing(name))
    return placedBy(name, quoted[Number(data)]?.text ?? '', quoted);
  if (!Array.isArray(data)) return textPseudo(name, data ?? '', quoted);
  if (!['has', 'is', 'where', 'not'].includes(name)) return undefined;
  const alternatives = data.map((tokens) => compoundsOf(tokens, quoted));
  if (name === 'has') return (element, texts) => select(element, alternatives, texts).length > 0;
  return (element, texts) =>
    alternatives.some((compounds) => matches(element, compounds, compounds.length - 1, undefined, texts)) !==
    (name === 'not');
}

function compoundsOf(tokens: Token[], quoted: Quoted[]): Compound[] {
  const compounds: Compound[] = [];
  const begin = (before: string): Compound => {
    const compound = { before, css: '', isScope: false, extras: [] };
    compounds.push(compound);
    return compound;
  };
  let compound = begin('descendant');
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const extra = token.type === 'pseudo' ? extraOf(token, quoted) : undefined;
    if (token.type === 'column-combinator' || (token.type === 'tag' && STRAY.test(token.name)))
      throw new Error(`${'name' in token ? token.name : '||'} is out of place`);
    if (token.type === 'pseudo-element')
      throw new Error(`::${token.name} is no element, so it cannot be found`);
    if (isTraversal(token)) {
      compound.isScope ||= index === 0;
      compound = begin(token.type);
      if (index === tokens.length - 1 || token.type === 'parent')
        throw new Error('a combinator has nothing after it');
    } else if (extra) compound.extras.push(extra);
    else if (token.type === 'pseudo' && token.name === 'scope') compound.isScope = true;
    else if (token.type === 'pseudo' && typeof token.data === 'string')
      compound.css += `:${token.name}(${token.data})`;
    else compound.css += stringify([[token]]);
  }
  for (const { css } of compounds) if (css) document.createDocumentFragment().querySelector(css);
  return compounds;
}

/** A selector's alternatives. Throws `invalid_argument` for one that is not valid. */
export function compileCss(source: string): Compound[][] {
  let alternatives = compiled.get(source);
  if (alternatives) return alternatives;
  try {
    // The parser takes these, and would write them out as valid.
    if (/[#.]-?\d/.test(source.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|\[.*?\]/gs, '_')))
      throw new Error('an id or a class cannot start with a digit. Use [id="1"] or [class~="1"]');
    alternatives = alternativesOf(...liftTexts(source));
    if (alternatives.length === 0) throw new Error('it is empty');
  } catch (error) {
    const reason = messageOf(error).replace(/^Failed to execute.*?: /, '');
    throw new PenningError('invalid_argument', `"${source}" is not a valid CSS selector: ${reason}`);
  }
  if (compiled.size === MAX_REMEMBERED) compiled.clear();
  compiled.set(source, alternatives);
  return alternatives;
}

/** Whether `element` matches the compounds up to `index`. Unlike the browser's, this crosses shadow roots. */
function matches(
  element: Element,
  compounds: Compound[],
  index: number,
  scope: Element | undefined,
  texts: Texts,
): boolean {
  const { before, css, isScope, extras } = compounds[index] as Compound;
  if (isScope && element !== (scope ?? document.documentElement)) return false;
  if ((css && !matchesCss(element, css)) || !extras.every((extra) => extra(element, texts))) return false;
  if (index === 0) return isScope || element !== scope;
  const upwards = before === 'descendant' || before === 'child';
  const step = (from: Element): Element | undefined => {
    if (from === scope) return undefined;
    return upwards ? parentOf(from) : (from.previousElementSibling ?? undefined);
  };
  for (let other = step(element); other; other = step(other)) {
    if (matches(other, compounds, index - 1, scope, texts)) return true;
    if (before === 'child' || before === 'adjacent') break;
  }
  return false;
}

/** The elements in `scope` that match, through open shadow roots. Those of a layout pseudo-class come nearest first. */
export function queryCss(scope: Scope, source: string, texts: Texts): Element[] {
  searched = scope;
  try {
    const found = select(scope, compileCss(source), texts);
    const distance = (element: Element): number => distances.get(element) ?? Number.MAX_VALUE;
    return distances.size > 0 ? found.sort((a, b) => distance(a) - distance(b)) : found;
  } finally {
    searched = document;
    innerMatches.clear();
    distances.clear();
  }
}

function select(scope: Scope, alternatives: Compound[][], texts: Texts): Element[] {
  const element = scope.nodeType === 1 ? (scope as Element) : undefined;
  // `:scope` can match the scope itself, and `+ x` or `~ x` its siblings.
  const around = alternatives.some(
    ([first, second]) => first?.isScope && !/^(descendant|child)$/.test(second?.before ?? ''),
  );
  const candidates = descendants(around ? ((scope.parentNode as Scope | null) ?? scope) : scope);
  return candidates.filter((candidate) =>
    alternatives.some((compounds) => matches(candidate, compounds, compounds.length - 1, element, texts)),
  );
}
