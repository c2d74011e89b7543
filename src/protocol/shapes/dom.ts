/** A trace's record of the DOM: each document once, and then what changed in it. */
import type { Point } from './actions';

/** One node as rrweb serializes it, with the ids of its children in the place of the children. */
export interface DomNode {
  id: number;
  /** rrweb's number for the kind of node. */
  type: number;
  tagName?: string;
  attributes?: Record<string, string | number | boolean | null>;
  textContent?: string;
  isShadowHost?: boolean;
  isCustom?: boolean;
  /** Those of a shadow root come last. In a change, only those between the `kept` ones. */
  children?: number[];
  /** How many of its first and of its last children are as before. */
  kept?: [first: number, last: number];
  /** The text of the style sheets that a document or a shadow root has adopted. */
  adopted?: string[];
  /** The key of the document that an iframe shows. */
  frame?: string;
}

/** The nodes of one document that are new or have changed, and what a step did there. */
export interface DomChange {
  /** The document's key. */
  document: string;
  /** The id of the document's own node. */
  root: number;
  url: string;
  width: number;
  height: number;
  nodes: DomNode[];
  /** The elements that a locator has found since the last change. */
  targets?: number[];
  /** Whether an action was about to act on the target. */
  acting?: boolean;
  /** Where the pointer was about to go, in the document's viewport. */
  point?: Point;
}

/** All that a trace knows of the DOM. */
export interface DomLog {
  /** Oldest first. `position` grows, and has gaps where old changes were merged. */
  changes: (DomChange & { position: number })[];
  /** Images, fonts and style sheets as `data:` URLs, by their addresses. */
  resources: Record<string, string>;
}

/** A page at one moment, as a place in the `DomLog`. */
export interface DomSnapshot {
  /** The key of the page's top document. */
  document: string;
  /** The last change that belongs to it. */
  position: number;
  url: string;
  width: number;
  height: number;
  /** The step's elements and click point, and the key of their document. */
  marks?: { document: string; targets: number[]; point?: Point };
}

/** What the driver has gathered of a page since it was last asked. */
export interface DomCapture {
  /** The key of the top document. Undefined if the page did not answer. */
  document?: string;
  changes: DomChange[];
  resources: Record<string, string>;
}

/** The global of the isolated world that holds a document's recorder, while a trace runs. */
export const DOM_RECORDER = '__penning_dom';
