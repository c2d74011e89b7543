import type { DomNode } from '../../protocol/shapes/dom';
import { childrenOf, mirror, serialize, unobservedState } from './serialize';

const EVERYTHING = { subtree: true, childList: true, attributes: true, characterData: true };

/** A form's field can hide `parentNode` by its name, so that is read from the prototype. */
const parentOf = (node: Node): Node | null =>
  node instanceof ShadowRoot ? node.host : Reflect.get(Node.prototype, 'parentNode', node);

/** Leaves out the children at both ends that are as before, so that one new row does not repeat a long list. */
function difference(before: number[], now: number[]): Pick<DomNode, 'children' | 'kept'> {
  const most = Math.min(before.length, now.length);
  let [first, last] = [0, 0];
  while (first < most && before[first] === now[first]) first++;
  while (first + last < most && before.at(-1 - last) === now.at(-1 - last)) last++;
  return { children: now.slice(first, now.length - last), kept: [first, last] };
}

/** Finds the nodes that have changed, without walking the document. At first, all have. */
export class ChangedNodes {
  readonly #observer = new MutationObserver((records) => this.#note(records));
  readonly #listening = new AbortController();
  readonly #dirty = new Set<Node>([document]);
  /** The ids of the children of each node that is recorded and has not been moved since. */
  readonly #recorded = new WeakMap<Node, number[]>();
  /** The nodes that can change with no mutation, and their last state. */
  readonly #polled = new Map<Node, string>();
  readonly #scrolled = new WeakMap<Node, string>();
  readonly #frames = new WeakMap<Node, string>();

  /** Notes which document an iframe shows. */
  link(frame: Element, key: string): void {
    this.#frames.set(frame, key);
    this.#dirty.add(frame);
  }

  /** Looks around an element for what no event has told of yet: a scroll, or a new shadow root. */
  inspect(element: Element): void {
    for (let node: Node | null = element; node; node = parentOf(node)) {
      if (node instanceof ShadowRoot && !this.#polled.has(node.host)) this.#dirty.add(node.host);
      if (node instanceof Element) this.#noteScroll(node);
    }
  }

  /** The records of the nodes that have changed since the last call. */
  take(): DomNode[] {
    this.#note(this.#observer.takeRecords());
    if (document.scrollingElement) this.#noteScroll(document.scrollingElement);
    for (const [node, state] of this.#polled) {
      if (!node.isConnected) this.#polled.delete(node);
      else if (unobservedState(node) !== state) this.#dirty.add(node);
    }
    const records: DomNode[] = [];
    for (const node of this.#dirty)
      if (node === document || (node.isConnected && this.#recorded.has(node)))
        this.#record(node, records, false);
    this.#dirty.clear();
    return records;
  }

  stop(): void {
    this.#observer.disconnect();
    this.#listening.abort();
  }

  #noteScroll(element: Element): void {
    const offsets = `${element.scrollLeft} ${element.scrollTop}`;
    if (offsets !== (this.#scrolled.get(element) ?? '0 0')) this.#dirty.add(element);
    this.#scrolled.set(element, offsets);
  }

  #note(mutations: MutationRecord[]): void {
    for (const { target, addedNodes } of mutations) {
      const inRecord = target instanceof ShadowRoot || target.parentNode instanceof HTMLStyleElement;
      const changed = (inRecord && parentOf(target)) || target;
      if (this.#recorded.has(changed)) this.#dirty.add(changed);
      // Nothing watched it while it was out of the document.
      for (const node of addedNodes) this.#recorded.delete(node);
    }
  }

  readonly #onScroll = ({ target }: Event): void => {
    if (target instanceof Element) this.#dirty.add(target);
  };

  #record(node: Node, records: DomNode[], whole: boolean): number {
    const record = serialize(node);
    const root = node === document ? node : (node as Element).shadowRoot;
    if (root) {
      this.#observer.observe(root, EVERYTHING);
      root.addEventListener('scroll', this.#onScroll, { capture: true, signal: this.#listening.signal });
    }
    const state = unobservedState(node);
    if (state !== undefined) this.#polled.set(node, state);
    const before = whole ? undefined : this.#recorded.get(node);
    const children = childrenOf(node, record).map((child) =>
      before && this.#recorded.has(child) ? mirror.getId(child) : this.#record(child, records, true),
    );
    this.#recorded.set(node, children);
    this.#dirty.delete(node);
    if (children.length > 0) Object.assign(record, before ? difference(before, children) : { children });
    record.frame = this.#frames.get(node);
    records.push(record);
    return record.id;
  }
}
