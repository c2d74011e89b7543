/** What the pointer meets at a point. */
import type { Point } from '../../../protocol/shapes/actions';
import { closest, drawnChildren, is } from '../../dom/tree';

function contentBoxes(node: Node): DOMRect[] {
  const range = document.createRange();
  range.selectNodeContents(node);
  return [...range.getClientRects()];
}

/** An element's boxes. With `display: contents`, only its content has any. */
export function boxesOf(element: Element): DOMRect[] {
  const boxes = [...element.getClientRects()];
  return boxes.length > 0 ? boxes : contentBoxes(element);
}

function inside({ x, y }: Point, box: DOMRect): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

/** Whether a point is in one of an element's boxes, covered or not. */
export function holds(element: Element, point: Point): boolean {
  return boxesOf(element).some((box) => inside(point, box));
}

/** A hit test on slotted text gives the host, though the text's events start at its slot. */
function slotAt(host: Element, point: Point): Element | undefined {
  for (const node of host.childNodes) {
    const slot = node.nodeType === 3 && (node as Text).assignedSlot;
    if (!slot || !contentBoxes(node).some((box) => inside(point, box))) continue;
    const { pointerEvents, visibility } = getComputedStyle(slot);
    if (pointerEvents === 'none' || visibility !== 'visible') continue;
    return slot;
  }
  return undefined;
}

/** The topmost element at a point, inside shadow roots too. */
export function elementAt(point: Point): Element | undefined {
  let found = document.elementFromPoint(point.x, point.y);
  while (found?.shadowRoot) {
    const inner = found.shadowRoot.elementFromPoint(point.x, point.y);
    if (!inner || inner === found) return slotAt(found, point) ?? found;
    found = inner;
  }
  return found ?? undefined;
}

/** Whether the pointer on `hit` acts on `element`: through its content, its button or link, or its own label. */
export function reaches(hit: Element | undefined, element: Element): boolean {
  const field = element.matches('input, textarea, select') || (element as HTMLElement).isContentEditable;
  const owner = (!field && element.closest('button, a[href], [role=button], [role=link]')) || element;
  return (
    closest(hit, (each) => each === owner || (is(each, 'label') && each.control === element)) !== undefined
  );
}

/**
 * The element that makes a point drag a frameless window. Chromium adds each `drag` box and takes away each
 * `no-drag` box, in the order of the document, whatever is drawn on top and whatever clips them.
 */
export function dragRegionAt(point: Point): Element | undefined {
  let region: Element | undefined;
  const visit = (element: Element): void => {
    const style = getComputedStyle(element);
    if (style.display === 'none') return;
    const mode = style.getPropertyValue('-webkit-app-region');
    if (mode.endsWith('drag') && style.visibility === 'visible' && element.checkVisibility()) {
      if (inside(point, element.getBoundingClientRect())) region = mode === 'drag' ? element : undefined;
    }
    for (const child of drawnChildren(element)) if (child.nodeType === 1) visit(child as Element);
  };
  visit(document.documentElement);
  return region;
}
