/** The tree behind an aria snapshot. Unlike that of `snapshot()`, it holds only what assistive technology is told. */
import type { AriaProperty } from '../../protocol/shapes/aria';
import { withLabelIndex } from '../dom/labels';
import { generatedText, nameOf } from '../dom/names';
import { roleOf } from '../dom/roles';
import { isHiddenFromRoles } from '../dom/state';
import { normalize } from '../dom/text';
import { drawnChildren, is } from '../dom/tree';

/** An element that has a role. */
export interface AriaNode {
  element: Element;
  role: string;
  name: string;
  properties: Partial<Record<AriaProperty, string>>;
  children: AriaChild[];
}

/** A node, or a run of text. */
export type AriaChild = AriaNode | string;

/** Roles that ARIA forbids to have a name. */
const NAMELESS =
  /^(caption|code|definition|deletion|emphasis|generic|insertion|mark|paragraph|strong|subscript|superscript|term|time)$/;

function propertiesOf(element: Element, role: string): AriaNode['properties'] {
  if (role === 'textbox') return { placeholder: element.getAttribute('placeholder') ?? undefined };
  return role === 'link' ? { url: element.getAttribute('href')?.replace(/^(data:[^,]*,).*/s, '$1…') } : {};
}

function valueOf(element: Element): string | undefined {
  if (is(element, 'textarea')) return element.value;
  return is(element, 'input') && !/^(checkbox|radio|file)$/.test(element.type) ? element.value : undefined;
}

function ownedBy(element: Element): Element[] {
  const ids = element.getAttribute('aria-owns')?.split(/\s+/) ?? [];
  return ids.flatMap((id) => (element.getRootNode() as Document).getElementById(id) ?? []);
}

/** Joins neighbouring texts, and drops the blank ones. */
function joinTexts(parts: AriaChild[]): AriaChild[] {
  const joined: AriaChild[] = [];
  for (const part of parts) {
    const last = joined.length - 1;
    if (typeof part === 'string' && typeof joined[last] === 'string') joined[last] += part;
    else joined.push(part);
  }
  return joined.map((part) => (typeof part === 'string' ? normalize(part) : part)).filter(Boolean);
}

/** `seen` keeps an element from showing twice, since `aria-owns` can name any. */
function contentOf(element: Element, holderRole: string | undefined, seen: Set<Element>): AriaChild[] {
  const showsText = holderRole !== 'textbox' && !(is(element, 'details') && !element.open);
  const inner = [...drawnChildren(element), ...ownedBy(element)].flatMap((child) => {
    if (child.nodeType === 1) return partsOf(child as Element, holderRole, seen);
    return child.nodeType === 3 && showsText ? (child.nodeValue ?? '') : [];
  });
  return [generatedText(element, '::before'), ...inner, generatedText(element, '::after')];
}

function partsOf(element: Element, holderRole: string | undefined, seen: Set<Element>): AriaChild[] {
  if (seen.has(element) || isHiddenFromRoles(element)) return [];
  seen.add(element);
  const role = is(element, 'iframe') ? 'iframe' : roleOf(element);
  if (!role || role === 'none' || role === 'presentation') {
    const gap = getComputedStyle(element).display === 'inline' && !is(element, 'br') ? '' : ' ';
    return [gap, ...contentOf(element, holderRole, seen), gap];
  }
  const name = role === 'iframe' || NAMELESS.test(role) ? '' : nameOf(element);
  const value = valueOf(element);
  const children = joinTexts(value === undefined ? contentOf(element, role, seen) : [value]);
  if (children.length === 1 && children[0] === name) children.pop();
  return [{ element, role, name, properties: propertiesOf(element, role), children }];
}

/** The nodes and texts from `root` down. */
export function ariaTree(root: Element): AriaChild[] {
  return withLabelIndex(() => joinTexts(partsOf(root, undefined, new Set())));
}
