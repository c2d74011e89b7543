/** Finding the point at which the pointer reaches an element. */
import type { Aiming, Point } from '../../../protocol/shapes/actions';
import { describe } from '../../dom/describe';
import { notReady } from '../../find/wait';
import { boxesOf, dragRegionAt, elementAt, reaches } from './hit';
import { ALIGNMENTS, scrollTo, scrollToPosition } from './scroll';
import { requireStill } from './stillness';

/** The middle of the element's first box in the viewport, or `position` from its padding's corner. */
function pointOn(element: Element, position: Point | undefined): Point | undefined {
  const [right, bottom] = [visualViewport?.width ?? innerWidth, visualViewport?.height ?? innerHeight];
  if (position) {
    const { left, top } = element.getBoundingClientRect();
    const [x, y] = [left + element.clientLeft + position.x, top + element.clientTop + position.y];
    return x >= 0 && y >= 0 && x < right && y < bottom ? { x, y } : undefined;
  }
  for (const box of boxesOf(element)) {
    const [x1, x2] = [Math.max(box.left, 0), Math.min(box.right, right)];
    const [y1, y2] = [Math.max(box.top, 0), Math.min(box.bottom, bottom)];
    if (x2 - x1 >= 0.5 && y2 - y1 >= 0.5) return { x: (x1 + x2) / 2, y: (y1 + y2) / 2 };
  }
  return undefined;
}

/** Whether a place in an element is on screen, covered or not. */
function inSight(element: Element, position: Point): boolean {
  const point = pointOn(element, position);
  return point !== undefined && document.elementsFromPoint(point.x, point.y).includes(element);
}

/** The scrolls to try, in turn. */
function scrollsFor(element: Element, { position, force, scroll }: Aiming): (() => void)[] {
  if (scroll === 'none') return [];
  // A forced action is content with any point in view, so it scrolls no further than it must.
  const alignments: ScrollLogicalPosition[] = force && !position ? ['nearest'] : ALIGNMENTS;
  const scrolls = alignments.map((alignment) => () => scrollTo(element, alignment));
  if (!position) return scrolls;
  const toPosition = (): void =>
    force && inSight(element, position) ? undefined : scrollToPosition(element, position);
  return [toPosition, ...scrolls];
}

/** Says that a point is in a drag region, and what to do about it. Undefined if it is in none. */
export function dragRegionProblem(point: Point): string | undefined {
  const region = dragRegionAt(point);
  return (
    region &&
    `is in the window's drag region ${describe(region)}, where the page gets no mouse events. Give it -webkit-app-region: no-drag`
  );
}

/**
 * A point that reaches the element, scrolling if need be. With `force`, what covers it does not count,
 * nor ever does a cover that `excused` accepts.
 */
export function aimAt(element: Element, aiming: Aiming, excused?: (cover: Element) => boolean): Point {
  const { position, force, frameless } = aiming;
  if (!force) requireStill(element, false);
  let cover: Element | undefined;
  let problem: string | undefined;
  const scrolls = scrollsFor(element, aiming);
  for (const scroll of [undefined, ...scrolls]) {
    scroll?.();
    const point = pointOn(element, position);
    if (!point) continue;
    const hit = elementAt(point);
    if (!reaches(hit, element) && !(force && (scroll || scrolls.length === 0)) && !(hit && excused?.(hit))) {
      cover ??= hit;
      continue;
    }
    problem = frameless ? dragRegionProblem(point) : undefined;
    if (problem) continue;
    // The browser sends input to a frame by the last frame drawn, which a scroll has just outdated.
    if (scroll && !force && window.length > 0) requireStill(element, true);
    return point;
  }
  throw notReady('element_not_visible', element, () => {
    if (problem) return problem;
    if (!cover)
      return `is outside the viewport, and ${scrolls.length > 0 ? 'scrolling does not bring it in' : "scroll is 'none'"}`;
    if (getComputedStyle(element).pointerEvents === 'none') return 'has pointer-events: none';
    return `is covered by ${describe(cover)}`;
  });
}
