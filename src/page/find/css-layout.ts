/** Playwright's layout pseudo-classes, such as `:right-of()`. */

/** How far `:near()` looks unless it is told, in CSS pixels. */
const NEAR = 50;

/** The gap from `other` to `box` in one direction, and how far `box` is out of line with it. */
type Measure = (box: DOMRect, other: DOMRect) => [gap: number, offset: number];

const past = (...lengths: number[]): number => lengths.reduce((sum, length) => sum + Math.max(0, length), 0);
const offRow = (box: DOMRect, other: DOMRect): number => past(other.bottom - box.bottom, box.top - other.top);
const offColumn = (box: DOMRect, other: DOMRect): number =>
  past(box.left - other.left, other.right - box.right);

/** The measure of each pseudo-class. */
export const LAYOUTS = new Map<string, Measure>([
  ['right-of', (box, other) => [box.left - other.right, offRow(box, other)]],
  ['left-of', (box, other) => [other.left - box.right, offRow(box, other)]],
  ['above', (box, other) => [other.top - box.bottom, offColumn(box, other)]],
  ['below', (box, other) => [box.top - other.bottom, offColumn(box, other)]],
  [
    'near',
    (box, other) => [
      past(box.left - other.right, other.left - box.right, other.top - box.bottom, box.top - other.bottom),
      0,
    ],
  ],
]);

/** The distance from an element to the nearest of the `anchors` that it is placed by; Infinity if there is none. */
export function layoutDistance(
  name: string,
  element: Element,
  anchors: Element[],
  limit = name === 'near' ? NEAR : Infinity,
): number {
  const box = element.getBoundingClientRect();
  return anchors.reduce((least, anchor) => {
    const [gap = -1, offset = 0] = LAYOUTS.get(name)?.(box, anchor.getBoundingClientRect()) ?? [];
    return anchor === element || gap < 0 || gap > limit ? least : Math.min(least, gap + offset);
  }, Infinity);
}
