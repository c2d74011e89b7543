import type { TextPattern } from '../../protocol/selectors';
import { childrenOf, is, member } from './tree';

const NO_TEXT = new Set(['script', 'style', 'noscript', 'template', 'head', 'title']);

/** Trims, and turns each run of white space into one space. */
export function normalize(text: string): string {
  return text
    .replace(/[\u200b\u00ad]/g, '')
    .trim()
    .replace(/\s+/g, ' ');
}

/** A test for text, with Playwright's rules. */
export function textTest(pattern: TextPattern, exact = false): (text: string) => boolean {
  if (typeof pattern !== 'string') return (text) => text.search(pattern) >= 0;
  const wanted = exact ? normalize(pattern) : normalize(pattern).toLowerCase();
  return exact
    ? (text) => normalize(text) === wanted
    : (text) => normalize(text).toLowerCase().includes(wanted);
}

/** Whether some run of text directly in an element, between its child elements, passes `test`. */
export function hasOwnText(element: Element, test: (text: string) => boolean): boolean {
  if (NO_TEXT.has(element.localName) || element.closest('head')) return false;
  if (is(element, 'input')) return test(new Texts().of(element));
  const runs = [''];
  for (const child of element.childNodes) {
    if (child.nodeType === 3) runs[runs.length - 1] += child.nodeValue ?? '';
    else if (child.nodeType === 1) runs.push('');
  }
  const own = runs.filter(Boolean);
  return own.length > 0 ? own.some(test) : test('');
}

/** Whether an element is the smallest that has a text: it counts only if none of its children does. */
export function isSmallestWith(element: Element, test: (text: string) => boolean, texts: Texts): boolean {
  const has = (holder: Element): boolean => !NO_TEXT.has(holder.localName) && test(texts.of(holder));
  return has(element) && !element.closest('head') && !childrenOf(element).some(has);
}

/** The texts of elements, shadow roots included, remembered for the length of one search. */
export class Texts {
  readonly #known = new Map<Node, string>();

  of(holder: Element | ShadowRoot): string {
    let text = this.#known.get(holder);
    if (text === undefined) this.#known.set(holder, (text = this.#read(holder as Element)));
    return text;
  }

  #read(element: Element): string {
    if (NO_TEXT.has(element.localName)) return '';
    if (is(element, 'input'))
      return ['button', 'submit', 'reset'].includes(element.type) ? element.value : '';
    let text = '';
    for (let child = member(element, 'firstChild'); child; child = child.nextSibling) {
      if (child.nodeType === 3) text += child.nodeValue;
      else if (child.nodeType === 1) text += this.of(child as Element);
    }
    const shadowRoot = member(element, 'shadowRoot');
    return shadowRoot ? text + this.of(shadowRoot) : text;
  }
}
