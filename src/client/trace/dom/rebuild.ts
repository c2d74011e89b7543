/** Shows a snapshot. This file runs in the trace's viewer. */
import { createCache, createMirror, createSandboxedIframe, rebuild } from 'rrweb-snapshot';
import type { Point } from '../../../protocol/shapes/actions';
import type { DomLog, DomNode, DomSnapshot } from '../../../protocol/shapes/dom';
import { documentsAt, type DocumentState } from './documents';
import { inertAttributes, inlineCss } from './inert';

const OWN_STYLE = `
  [data-penning-target] { outline: 2px solid #e5484d !important; outline-offset: -1px !important;
    box-shadow: inset 0 0 0 100vmax #e5484d22 !important }
  :where(canvas, webview) { display: inline-block;
    background: repeating-linear-gradient(45deg, #8882 0 8px, #8884 8px 16px) }
  *, ::before, ::after { animation-duration: 0s !important; transition: none !important }`;

const cache = createCache();

/** What all the frames of one snapshot are built from. */
interface Scene {
  documents: Map<string, DocumentState>;
  files: DomLog['resources'];
  marks: DomSnapshot['marks'];
}

/** The tree that rrweb builds from. */
function treeOf(id: number, nodes: Map<number, DomNode>, scene: Scene): object[] {
  const node = nodes.get(id);
  if (!node) return [];
  const childNodes = (node.children ?? []).flatMap((child) => treeOf(child, nodes, scene));
  return [{ ...node, rootId: undefined, attributes: inertAttributes(node, scene.files), childNodes }];
}

function adoptSheets(root: Document | ShadowRoot, view: typeof window, sheets: string[]): void {
  root.adoptedStyleSheets = [...sheets, OWN_STYLE].map((css) => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync(css);
    return sheet;
  });
}

function markPoint(doc: Document, { x, y }: Point): void {
  const dot = doc.createElement('penning-point');
  dot.style.cssText = `all: initial; position: fixed; left: ${x - 8}px; top: ${y - 8}px; width: 12px; height: 12px;
    border: 2px solid white; border-radius: 50%; background: #e5484dcc; z-index: 2147483647; pointer-events: none`;
  doc.documentElement.append(dot);
  // Only the top layer is above a modal dialog.
  dot.popover = 'manual';
  if ('showPopover' in dot) dot.showPopover();
}

function build(frame: HTMLIFrameElement, key: string, scene: Scene): void {
  const state = scene.documents.get(key);
  const doc = frame.contentDocument;
  if (!state || !doc) return;
  const mirror = createMirror();
  // rrweb knows only the outermost frame to be sandboxed. Those within it inherit the sandbox.
  const options = { doc, mirror, cache, UNSAFE_allowUnprotectedRebuild: true };
  rebuild(treeOf(state.last.root, state.nodes, scene)[0], options);
  doc.close();
  const view = doc.defaultView as typeof window;
  const built = mirror.getIds().map((id) => [mirror.getNode(id) as Element, state.nodes.get(id)] as const);
  for (const [element, { id, adopted = [], frame: inner, attributes } = { id: 0 } as DomNode] of built) {
    const root = id === state.last.root ? doc : element.shadowRoot;
    const sheets = adopted.map((css) => inlineCss(css, scene.files));
    if (root) adoptSheets(root, view, sheets);
    if (inner && 'contentDocument' in element) build(element as HTMLIFrameElement, inner, scene);
    if (attributes?.rr_open_mode === 'modal') {
      element.removeAttribute('open');
      (element as HTMLDialogElement).showModal();
    }
  }
  // Adopted sheets and dialogs have changed the layout since rrweb scrolled.
  for (const [element, node] of built) {
    const { rr_scrollLeft: left = 0, rr_scrollTop: top = 0 } = node?.attributes ?? {};
    if (left || top) element.scrollTo({ left: Number(left), top: Number(top), behavior: 'instant' });
  }
  doc.addEventListener('click', (event) => event.preventDefault(), true);
  if (scene.marks?.document !== key) return;
  const { targets, point } = scene.marks;
  for (const id of targets) {
    let element = mirror.getNode(id) as Element | null;
    element?.setAttribute('data-penning-target', '');
    // rrweb gives each `:hover` rule to this class too.
    for (; point && element; element = element.parentElement) element.classList.add(':hover');
  }
  if (point) markPoint(doc, point);
}

/** Appends to `root` a frame that shows a snapshot, with the step's target and point marked. No script can run in it. */
export function showSnapshot(root: Element, log: DomLog, snapshot: DomSnapshot): HTMLIFrameElement {
  const { document: key, position, width, height, marks } = snapshot;
  const iframeAttributes = { title: 'The page', style: `width: ${width}px; height: ${height}px; border: 0` };
  const frame = createSandboxedIframe({ root, iframeAttributes });
  const active = root.ownerDocument.activeElement as HTMLElement | null;
  build(frame, key, { documents: documentsAt(log.changes, position), files: log.resources, marks });
  // A modal dialog takes the focus, and with it the viewer's keys.
  if (root.ownerDocument.activeElement === frame) void (frame.blur(), active?.focus());
  return frame;
}
