/** Scrolling that is over when the call returns. */
import type { Point } from '../../../protocol/shapes/actions';
import { closest } from '../../dom/tree';
import { unseen } from './stillness';

/** Other alignments get an element out from under a sticky header or footer. */
export const ALIGNMENTS: ScrollLogicalPosition[] = ['center', 'end', 'start'];

const realignments = new WeakMap<Element, number>();

function ancestorsOf(element: Element): HTMLElement[] {
  const found: HTMLElement[] = [];
  closest(element, (each) => found.push(each as HTMLElement) < 0);
  return found.slice(1);
}

/** In a layer, an important rule beats the page's important ones too. */
const NOT_SMOOTH = '@layer { *, :host { scroll-behavior: auto !important } }';

/**
 * Runs a scroll of `element`'s ancestors. Older Chromium obeys `scroll-behavior: smooth` even when told `instant`,
 * so a style sheet overrules that meanwhile. An adopted one is no part of the DOM, and no observer hears of it.
 */
function instantly(element: Element, scroll: () => void): void {
  const smooth = ancestorsOf(element).filter((each) => getComputedStyle(each).scrollBehavior === 'smooth');
  const roots = new Set(
    smooth.flatMap((each) => [each.getRootNode() as ShadowRoot, each.shadowRoot ?? []].flat()),
  );
  const before = [...roots].map((root) => ({ root, sheets: [...root.adoptedStyleSheets] }));
  for (const { root, sheets } of before) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(NOT_SMOOTH);
    root.adoptedStyleSheets = [...sheets, sheet];
  }
  unseen(scroll);
  for (const { root, sheets } of before) root.adoptedStyleSheets = sheets;
}

/** Scrolls at once, whatever the page's `scroll-behavior`. */
export function scrollTo(element: Element, alignment: ScrollLogicalPosition): void {
  const boxed =
    element.getClientRects().length > 0 ? element : (element.firstElementChild ?? element.parentElement);
  instantly(element, () =>
    boxed?.scrollIntoView({ block: alignment, inline: alignment, behavior: 'instant' }),
  );
}

/** Brings a place in a large element to the middle of each box that scrolls it, from the inside out. */
export function scrollToPosition(element: Element, { x, y }: Point): void {
  instantly(element, () => {
    for (const each of ancestorsOf(element)) {
      const box = element.getBoundingClientRect();
      const root = each === document.scrollingElement;
      const view = root ? new DOMRect(0, 0, innerWidth, innerHeight) : each.getBoundingClientRect();
      const [left, top] = [box.x + x - view.x - view.width / 2, box.y + y - view.y - view.height / 2];
      each.scrollBy({ left, top, behavior: 'instant' });
    }
  });
}

/** Scrolls to the next alignment, for an element whose frame is out of reach in a document further out. */
export function realign(element: Element): void {
  const count = realignments.get(element) ?? 0;
  realignments.set(element, count + 1);
  scrollTo(element, ALIGNMENTS[count % ALIGNMENTS.length] ?? 'center');
}
