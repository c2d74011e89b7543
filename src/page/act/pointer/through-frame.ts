/** From a point in an iframe to the same point in the document that holds it. */
import type { Aiming, Miss, Point } from '../../../protocol/shapes/actions';
import { describe } from '../../dom/describe';
import { drawnIn } from '../../dom/tree';
import { dragRegionProblem } from './aim';
import { elementAt } from './hit';
import { scrollTo } from './scroll';

/** The `rotate` property as a transform. Its value is an angle, after an axis's name or its three numbers, if any. */
function rotation(value: string): string {
  const parts = value.split(' ');
  if (parts.length === 2) return `rotate${parts.join('(')})`;
  return `rotate${parts.length === 4 ? '3d' : ''}(${parts.join()})`;
}

/** How an element and its ancestors turn, scale and skew it. Perspective is left out. */
function distortionOf(element: Element): DOMMatrix {
  const total = new DOMMatrix();
  for (let each: Element | undefined = element; each; each = drawnIn(each)) {
    const { rotate, scale, transform } = getComputedStyle(each);
    const steps = [
      rotate === 'none' ? '' : rotation(rotate),
      scale === 'none' ? '' : `scale(${scale.split(' ', 2).join()})`,
      transform === 'none' ? '' : transform,
    ];
    const { a, b, c, d } = new DOMMatrix(steps.join(' ').trim());
    total.preMultiplySelf({ a, b, c, d });
    // The top layer is drawn outside its ancestors.
    if (each.matches(':modal')) break;
  }
  return total;
}

function outerPoint(frame: HTMLElement, { x, y }: Point): Point {
  const box = frame.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  const { offsetWidth: width, offsetHeight: height } = frame;
  const { a, b, c, d } = distortionOf(frame);
  // However the frame is distorted, its middle is the middle of its bounding box.
  const right = frame.clientLeft + parseFloat(paddingLeft) + x - width / 2;
  const down = frame.clientTop + parseFloat(paddingTop) + y - height / 2;
  // Measured against the bounding box, so that other scaling, as by an SVG's viewBox, counts too.
  const spanX = Math.abs(a) * width + Math.abs(c) * height || 1;
  const spanY = Math.abs(b) * width + Math.abs(d) * height || 1;
  return {
    x: box.left + box.width * (0.5 + (a * right + c * down) / spanX),
    y: box.top + box.height * (0.5 + (b * right + d * down) / spanY),
  };
}

/** Where a point in an iframe's viewport is in this document and, when `aiming`, what keeps the pointer from it. */
export function throughFrame(frame: HTMLElement, inner: Point, aiming?: Aiming): Point & { miss?: Miss } {
  const point = outerPoint(frame, inner);
  if (!aiming) return point;
  const region = aiming.frameless && dragRegionProblem(point);
  if (region) return { ...point, miss: { reason: `its frame ${region}` } };
  const hit = elementAt(point);
  if (hit === frame || aiming.force) return point;
  // Scrolling from inside the frame may only have begun a smooth scroll out here.
  if (!hit && aiming.scroll !== 'none') scrollTo(frame, 'nearest');
  const reason = hit ? `its frame is covered by ${describe(hit)}` : 'its frame is outside the viewport';
  return { ...point, miss: { reason, covered: Boolean(hit) } };
}
