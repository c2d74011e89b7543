import type { DomCapture, DomChange, DomLog, DomNode, DomSnapshot } from '../../../protocol/shapes/dom';
import { attachedNodes, documentsAt } from './documents';

/** A page at the time of a capture, and at the moment before an action that led up to it. */
export interface Captured {
  now?: DomSnapshot;
  acting?: DomSnapshot;
  marks?: DomSnapshot['marks'];
}

const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** Keeps the changes of a trace's documents. */
export class DomStore {
  /** About how many bytes it holds. */
  size = 0;
  #changes: DomLog['changes'] = [];
  #resources: DomLog['resources'] = {};
  /** The newest change of each document. */
  readonly #latest = new Map<string, DomChange>();
  /** The top document of each page, as last seen. */
  readonly #tops = new Map<string | undefined, string>();
  /** The last position at which each top document was shown. */
  readonly #shownUntil = new Map<string, number>();
  #position = 0;
  #oldest = 0;

  add(page: string | undefined, { document, changes, resources }: DomCapture): Captured {
    const captured: Captured = {};
    for (const change of changes) {
      const { targets, acting, point } = change;
      this.#changes.push({ ...change, position: ++this.#position });
      this.#latest.set(change.document, { ...change, nodes: [] });
      // A frame's element is found on the way to a target within it.
      const outer = change.document === document && captured.marks && captured.marks.document !== document;
      if (targets && (acting || !(captured.acting || outer)))
        captured.marks = { document: change.document, targets, point };
      if (acting) captured.acting = this.#snapshot(this.#tops.get(page) ?? document);
    }
    Object.assign(this.#resources, resources);
    this.size += sizeOf([changes, resources]);
    if (document) this.#tops.set(page, document);
    return { ...captured, now: this.#snapshot(document) };
  }

  /** Whether a snapshot can still be shown. */
  has({ position }: DomSnapshot): boolean {
    return position >= this.#oldest;
  }

  /** Merges the older half of the changes into the state that they led to. Gives false if only the present is left. */
  dropOldest(): boolean {
    if (this.#oldest === this.#position) return false;
    const oldest = (this.#oldest = Math.ceil((this.#oldest + this.#position) / 2));
    const later = this.#changes.filter(({ position }) => position > oldest);
    const shown = [...this.#shownUntil].flatMap(([key, until]) => (until >= oldest ? key : []));
    const framesIn = (nodes: DomNode[]): string[] => nodes.flatMap(({ frame }) => frame ?? []);
    const mentioned = later.flatMap(({ document, nodes }) => [document, ...framesIn(nodes)]);
    const needed = new Set([...this.#tops.values(), ...shown, ...mentioned]);
    const documents = documentsAt(this.#changes, oldest);
    const merged: DomLog['changes'] = [];
    for (const key of needed) {
      const state = documents.get(key);
      if (!state) continue;
      const nodes = attachedNodes(state);
      for (const frame of framesIn(nodes)) needed.add(frame);
      merged.push({ ...state.last, nodes, position: oldest });
    }
    this.#changes = [...merged, ...later];
    const text = JSON.stringify(this.#changes);
    // An image goes with the last node that names it. What a style sheet names is out of sight here.
    const files = Object.entries(this.#resources);
    if (!files.some(([, data]) => data.startsWith('data:text/css')))
      this.#resources = Object.fromEntries(files.filter(([url]) => text.includes(url)));
    this.size = Buffer.byteLength(text) + sizeOf(this.#resources);
    return true;
  }

  /** All that it holds. The app's texts pass through `mask`. */
  log(mask: (text: string) => string): DomLog {
    const maskNode = ({ textContent, attributes, ...rest }: DomNode): DomNode => ({
      ...rest,
      textContent: textContent && mask(textContent),
      attributes:
        attributes &&
        Object.fromEntries(
          Object.entries(attributes).map(([name, value]) => [
            name,
            typeof value === 'string' && name !== 'type' ? mask(value) : value,
          ]),
        ),
    });
    return {
      changes: this.#changes.map((each) => ({
        ...each,
        url: mask(each.url),
        nodes: each.nodes.map(maskNode),
      })),
      resources: Object.fromEntries(Object.entries(this.#resources).map(([url, data]) => [mask(url), data])),
    };
  }

  #snapshot(document: string | undefined): DomSnapshot | undefined {
    const latest = this.#latest.get(document ?? '');
    if (!latest || !document) return undefined;
    this.#shownUntil.set(document, this.#position);
    return {
      document,
      position: this.#position,
      url: latest.url,
      width: latest.width,
      height: latest.height,
    };
  }
}
