/** The `e3` names that snapshots give to elements. They are shared by every agent in the document. */

interface Registry {
  elements: Map<string, WeakRef<Element>>;
  refs: WeakMap<Element, string>;
  next: number;
}

const KEY = Symbol.for('penning.refs');

function registry(): Registry {
  return ((globalThis as { [KEY]?: Registry })[KEY] ??= {
    elements: new Map(),
    refs: new WeakMap(),
    next: 1,
  });
}

/** Makes new refs start at `first` or later, so that none of an earlier document is used again. Gives the next. */
export function reserveRefs(first: number): number {
  const { elements, next } = registry();
  for (const [ref, element] of elements) if (!element.deref()) elements.delete(ref);
  return (registry().next = Math.max(next, first));
}

/** An element's ref: the same in every snapshot. */
export function refOf(element: Element): string {
  const known = registry();
  let ref = known.refs.get(element);
  if (ref === undefined) {
    known.refs.set(element, (ref = `e${known.next++}`));
    known.elements.set(ref, new WeakRef(element));
  }
  return ref;
}

/** Gives an element a further ref, which the client chose and no snapshot shows. */
export function pinRef(ref: string, element: Element): void {
  registry().elements.set(ref, new WeakRef(element));
}

/** The element of a ref, while it is in the document. */
export function elementOfRef(ref: string): Element | undefined {
  const element = registry().elements.get(ref)?.deref();
  return element?.isConnected ? element : undefined;
}
