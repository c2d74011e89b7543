import type { DomChange, DomLog, DomNode } from '../../../protocol/shapes/dom';

/** A document at one moment: its last change, and all its nodes by their ids. */
export interface DocumentState {
  last: DomChange;
  nodes: Map<number, DomNode>;
}

/** Plays the changes up to `position`, and gives the documents by their keys. */
export function documentsAt(changes: DomLog['changes'], position: number): Map<string, DocumentState> {
  const documents = new Map<string, DocumentState>();
  for (const change of changes) {
    if (change.position > position) break;
    const nodes = documents.get(change.document)?.nodes ?? new Map<number, DomNode>();
    documents.set(change.document, { last: change, nodes });
    for (const node of change.nodes) {
      const { id, kept, children = [] } = node;
      const before = nodes.get(id)?.children ?? [];
      const all = kept && before.slice(0, kept[0]).concat(children, before.slice(before.length - kept[1]));
      nodes.set(id, all ? { ...node, children: all, kept: undefined } : node);
    }
  }
  return documents;
}

/** The nodes that are still in a document. */
export function attachedNodes({ last, nodes }: DocumentState): DomNode[] {
  const ids = new Set([last.root]);
  for (const id of ids) for (const child of nodes.get(id)?.children ?? []) ids.add(child);
  return [...ids].flatMap((id) => nodes.get(id) ?? []);
}
