import { computeAccessibleName } from 'dom-accessibility-api';
import { nativeLabels } from './labels';
import { roleOf } from './roles';
import { isHiddenFromRoles } from './state';
import { normalize } from './text';
import { drawnChildren, is, matchesCss } from './tree';

/** Roles whose name comes from their content. */
export const NAMED_BY_CONTENT =
  /^(button|cell|checkbox|columnheader|gridcell|heading|link|menuitem\w*|option|radio|row|rowheader|switch|tab|tooltip|treeitem)$/;

/** What has a name from somewhere other than its content. */
const SELF_NAMED = '[aria-label], [aria-labelledby], [aria-owns], img, svg, input, select, textarea';
const CSS_STRING = /"(?:\\.|[^"\\])*"|url\(".*?"\)|\//gs;

const statedName = (element: Element, hidden: boolean): string =>
  computeAccessibleName(element, { computedStyleSupportsPseudoElements: true, hidden });

/** The text of `::before` or `::after`. What follows a slash is its alternative text. */
export function generatedText(element: Element, pseudo: string): string {
  const style = getComputedStyle(element, pseudo);
  const { content } = style;
  if (content === 'none' || style.display === 'none' || style.visibility === 'hidden') return '';
  const parts: string[] = content.match(CSS_STRING) ?? [];
  const strings = parts.slice(parts.indexOf('/') + 1).filter((part) => part.startsWith('"'));
  const text = strings
    .map((part) => part.slice(1, -1).replace(/\\a ?/g, ' ').replace(/\\(.)/g, '$1'))
    .join('');
  return style.display === 'inline' ? text : ` ${text} `;
}

/** What a node adds to the name of an element that holds it. */
function partOf(node: Node, hidden: boolean): string {
  if (node.nodeType !== 1) return node.nodeType === 3 ? (node.nodeValue ?? '') : '';
  const element = node as Element;
  const { display, visibility } = getComputedStyle(element);
  const unseen =
    display === 'none' || visibility !== 'visible' || element.getAttribute('aria-hidden') === 'true';
  if ((unseen && !hidden) || matchesCss(element, 'script, style')) return '';
  const isField =
    matchesCss(element, 'input, select, textarea') &&
    /^(textbox|combobox|spinbutton|slider)$/.test(roleOf(element) ?? '');
  const text = isField
    ? is(element, 'select')
      ? (element.selectedOptions[0]?.label ?? '')
      : (element as HTMLInputElement).value
    : (matchesCss(element, SELF_NAMED) && statedName(element, hidden)) || contentOf(element, hidden);
  return (display === 'inline' || is(element, 'slot')) && !is(element, 'br') ? text : ` ${text} `;
}

/** The library's own walk misses shadow roots, line breaks, inner titles and the spaces at an inline element's ends. */
function contentOf(element: Element, hidden: boolean): string {
  const inner = [...drawnChildren(element)].map((child) => partOf(child, hidden)).join('');
  const text = generatedText(element, '::before') + inner + generatedText(element, '::after');
  return text.trim() ? text : (element.getAttribute('title') ?? text);
}

/** An element's accessible name. With `hidden`, content that is not shown counts. */
export function nameOf(element: Element, hidden = false): string {
  const byContent = NAMED_BY_CONTENT.test(roleOf(element) ?? '');
  const stated = !byContent || matchesCss(element, SELF_NAMED) || nativeLabels(element).length > 0;
  const name = (stated && statedName(element, hidden)) || (byContent && contentOf(element, hidden));
  if (name) return normalize(name);
  const caption = is(element, 'figure') && element.querySelector(':scope > figcaption');
  if (caption) return normalize(partOf(caption, hidden));
  if (is(element, 'input') && element.type === 'file') return 'Choose File';
  return normalize(element.getAttribute('placeholder') ?? '');
}

/** The text of the elements that an attribute names by their ids, if the element has that attribute. */
function referencedText(element: Element, attribute: string): string | undefined {
  const root = element.getRootNode() as Document;
  const ids = element.getAttribute(attribute)?.split(/\s+/);
  return ids
    ?.flatMap((id) => root.getElementById(id) ?? [])
    .map((each) => partOf(each, isHiddenFromRoles(each)))
    .join(' ');
}

/** What `aria-errormessage` says of an element. It counts only while the element is invalid. */
export function errorMessageOf(element: Element): string {
  const stated = !/^(false)?$/i.test(element.getAttribute('aria-invalid')?.trim() ?? '');
  const invalid = stated || (element as Partial<HTMLInputElement>).validity?.valid === false;
  return invalid ? normalize(referencedText(element, 'aria-errormessage') ?? '') : '';
}

/** An element's accessible description: by `aria-describedby`, `aria-description` or `title`. */
export function descriptionOf(element: Element): string {
  return normalize(
    referencedText(element, 'aria-describedby') ??
      element.getAttribute('aria-description') ??
      element.getAttribute('title') ??
      '',
  );
}
