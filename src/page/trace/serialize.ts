import { Mirror, serializeNodeWithId, stringifyStylesheet } from 'rrweb-snapshot';
import type { DomNode } from '../../protocol/shapes/dom';

/** Matches no class, so that rrweb leaves nothing out. */
const NO_CLASS = /(?!)/;
const MASK = '•••';

// It is null in an isolated world, where rrweb would throw and catch an error for each element.
if (!globalThis.customElements)
  Object.defineProperty(globalThis, 'customElements', { value: { get: () => undefined } });

// rrweb takes `Element` for patched unless two of its methods are getters, and then puts an iframe into the app's page
// to get a clean one. It looks first for the class that zone.js has saved, so that is given here, with what it checks.
const getter = Object.getOwnPropertyDescriptor(Element.prototype, 'shadowRoot') as PropertyDescriptor;
const checked = { shadowRoot: getter, querySelector: getter, querySelectorAll: getter };
Object.assign(globalThis, {
  Zone: { __symbol__: (name: string) => `__penning_${name}` },
  __penning_Element: { prototype: Object.defineProperties({}, checked) },
});

/** Keeps the nodes' ids. rrweb's own would also keep every removed node alive. */
class WeakMirror extends Mirror {
  readonly #ids = new WeakMap<Node, number>();

  override add(node: Node, { id }: DomNode): void {
    this.#ids.set(node, id);
  }

  override hasNode(node: Node): boolean {
    return this.#ids.has(node);
  }

  override getId(node: Node): number {
    return this.#ids.get(node) ?? -1;
  }
}

/** The id of each node that has been serialized. */
export const mirror = new WeakMirror();

const OPTIONS = {
  doc: document,
  mirror,
  blockClass: NO_CLASS,
  blockSelector: null,
  maskTextClass: NO_CLASS,
  maskTextSelector: null,
  maskTextFn: undefined,
  maskInputFn: undefined,
  skipChild: true,
  inlineStylesheet: true,
  slimDOMOptions: {},
};

/** A field stays in here when the app reveals its password. */
const passwords = new WeakSet<Node>();

/** A field shows its present state, whatever its attributes say. */
function addFieldState(
  field: HTMLInputElement | HTMLTextAreaElement,
  attributes: NonNullable<DomNode['attributes']>,
): void {
  if (field.type === 'password' || /-password\b/.test(field.autocomplete)) passwords.add(field);
  if (field.type === 'checkbox' || field.type === 'radio')
    attributes.checked = (field as HTMLInputElement).checked || null;
  else if (field.value || 'value' in attributes)
    attributes.value = field.value && passwords.has(field) ? MASK : field.value;
}

function adoptedBy(node: Node): CSSStyleSheet[] {
  return (node instanceof Document ? node : (node as Element).shadowRoot)?.adoptedStyleSheets ?? [];
}

/** One node, without its children. */
export function serialize(node: Node): DomNode {
  const { childNodes: _none, ...record } = serializeNodeWithId(node, OPTIONS) as DomNode & {
    childNodes?: [];
  };
  const { attributes = {}, tagName } = record;
  if (node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement)
    addFieldState(node, attributes);
  if ((node instanceof HTMLLinkElement || node instanceof HTMLStyleElement) && node.sheet?.disabled)
    attributes.media = 'not all';
  if (node instanceof HTMLImageElement && node.currentSrc) attributes.src = node.currentSrc;
  // Where scripts are off, a canvas has no size of its own.
  if (node instanceof HTMLCanvasElement)
    Object.assign(attributes, { rr_width: `${node.offsetWidth}px`, rr_height: `${node.offsetHeight}px` });
  if (tagName?.includes('-')) record.isCustom = (node as Element).matches(':defined');
  const adopted = adoptedBy(node);
  if (adopted.length > 0) record.adopted = adopted.map((sheet) => stringifyStylesheet(sheet) ?? '');
  return record;
}

/** The children that a snapshot needs. A style sheet's and a field's text is in their own record. */
export function childrenOf(node: Node, { tagName = '', attributes }: DomNode): Node[] {
  if (attributes?._cssText || ['script', 'noscript', 'textarea'].includes(tagName)) return [];
  const children: Node[] = [];
  for (const parent of [node, (node as Element).shadowRoot])
    for (let child = parent?.firstChild; child; child = child.nextSibling)
      if (child.nodeType !== Node.PROCESSING_INSTRUCTION_NODE) children.push(child);
  return children;
}

function ruleCount(sheet: CSSStyleSheet | null): number | undefined {
  try {
    return sheet?.disabled ? -1 : sheet?.cssRules.length;
  } catch {
    // A sheet of another origin cannot be read.
    return undefined;
  }
}

/** Sums up what can change in a node with no mutation. Undefined if nothing can. */
export function unobservedState(node: Node): string | undefined {
  if (node instanceof HTMLInputElement) return `${node.checked} ${node.value}`;
  if (node instanceof HTMLTextAreaElement) return node.value;
  if (node instanceof HTMLOptionElement) return String(node.selected);
  if (node instanceof HTMLImageElement) return node.currentSrc;
  if (node instanceof HTMLStyleElement || node instanceof HTMLLinkElement)
    return String(ruleCount(node.sheet));
  if (node instanceof Document || (node as Element).shadowRoot)
    return adoptedBy(node)
      .map((sheet) => `${ruleCount(sheet)} ${sheet.cssRules[0]?.cssText}`)
      .join();
  // A custom element may get a shadow root when it is defined.
  if (node instanceof HTMLElement && node.localName.includes('-')) return String(node.matches(':defined'));
  return undefined;
}
