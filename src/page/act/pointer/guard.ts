import type { Miss, Point, Watch } from '../../../protocol/shapes/actions';
import { describe } from '../../dom/describe';
import { controlOf, isDisabled, isVisible } from '../../dom/state';
import { closest, matchesCss } from '../../dom/tree';
import { pageClock } from '../../waiting/clock';
import { elementAt, holds, reaches } from './hit';

const MOVES = ['pointerover', 'pointermove'];
const PRESSES = [
  'pointerdown',
  'mousedown',
  'pointerup',
  'mouseup',
  'click',
  'auxclick',
  'dblclick',
  'contextmenu',
];
/** These do their work on `click`, so a press alone is of no use to them. */
const CONTROLS = 'button, a[href], input[type=checkbox], input[type=radio], input[type=submit], summary';
/** If the driver never comes back, a real user's clicks must work again. */
const LIFETIME = 10_000;

const nameOf = (hit: Element | undefined): string => (hit ? describe(hit) : 'nothing');
const coveredBy = (hit: Element | undefined): Miss => ({
  reason: `it was covered by ${nameOf(hit)}, or moved, when the mouse got there`,
  covered: true,
});

/**
 * The page can change between aiming and the input. This looks at the events themselves, and notes one that misses.
 * A click whose press misses is also stopped, though the page's capturing listeners on `window` have seen it by then.
 */
export class Guard {
  /** Whether it has not ended. */
  watching = true;
  #miss: Miss | undefined;
  #phase: 'aimed' | 'down' | 'up' | 'stopped' | 'judged' = 'aimed';
  readonly #changes: MutationRecord[] = [];
  readonly #observer = new MutationObserver((records) => records.forEach((each) => this.#changes.push(each)));
  readonly #stopTimer = pageClock.after(LIFETIME, () => this.end());

  /** `matches` finds the element again, should the page draw it anew before the input. */
  constructor(
    private element: Element,
    private readonly point: Point,
    private readonly watch: Watch,
    private readonly matches: () => Element[] = () => [],
  ) {
    for (const type of watch === 'move' ? MOVES : PRESSES)
      window.addEventListener(type, this, { capture: true, passive: false });
  }

  /** Why a press would miss now, if it would. The mouse's arrival may have changed the page. */
  obstacle(): Miss | undefined {
    const hit = elementAt(this.point);
    if (!this.#reached(hit)) return coveredBy(hit);
    const control = controlOf(this.element);
    const disabled = this.watch === 'click' && !control.matches('iframe') && isDisabled(control);
    return disabled ? { reason: 'it became disabled when the mouse got there' } : undefined;
  }

  handleEvent(event: PointerEvent): void {
    if (!event.isTrusted) return;
    const hit = event.composedPath().find((target) => (target as Node).nodeType === 1) as Element | undefined;
    if (this.watch === 'move') return this.#judgeMove(event, hit);
    if (this.#phase === 'aimed') {
      if (event.type.endsWith('down')) this.#judgePress(event, hit);
    } else if ((this.#phase === 'down' || this.#phase === 'up') && event.type.startsWith('pointer')) {
      this.#phase = event.type === 'pointerup' ? 'up' : 'down';
      // The page may send the release where it likes by capturing the pointer.
      if (hit?.hasPointerCapture(event.pointerId)) this.#phase = 'judged';
      else this.#judgeRest(this.#phase === 'up' ? 'the release' : 'the next press', hit);
    }
    if (this.#phase !== 'stopped') return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  /** Stops watching, and says what missed the element, if anything did. */
  end(): Miss | undefined {
    // A release over an iframe is not seen in this document.
    if (this.#phase === 'down' && this.watching) this.#judgeRest('the release', elementAt(this.point));
    this.watching = false;
    this.#stopTimer();
    this.#observer.disconnect();
    for (const type of this.watch === 'move' ? MOVES : PRESSES)
      window.removeEventListener(type, this, { capture: true });
    return this.#miss;
  }

  #reached(hit: Element | undefined): boolean {
    if (!this.element.isConnected)
      this.element = this.matches().find((each) => reaches(hit, each)) ?? this.element;
    return reaches(hit, this.element);
  }

  #judgeMove({ buttons, clientX, clientY }: PointerEvent, hit: Element | undefined): void {
    // While a button is down, the move may rightly go to what is being dragged.
    const ours = !buttons && Math.hypot(clientX - this.point.x, clientY - this.point.y) < 2;
    if (!ours || this.#phase !== 'aimed') return;
    this.#phase = 'judged';
    if (!this.#reached(hit)) this.#miss = coveredBy(hit);
  }

  #judgePress({ button }: PointerEvent, hit: Element | undefined): void {
    if (!this.#reached(hit)) {
      this.#phase = 'stopped';
      this.#miss = {
        reason: `the press went to ${nameOf(hit)}, which took the place of ${describe(this.element)} at the last moment`,
      };
      return;
    }
    // A drag's release is elsewhere, and a context menu needs none.
    this.#phase = this.watch === 'click' && button !== 2 ? 'down' : 'judged';
    for (const root of [document, this.element.getRootNode()])
      this.#observer.observe(root, { subtree: true, childList: true });
  }

  /** An element may answer a press by hiding, going, or opening something over itself, as menus do. It may not move. */
  #judgeRest(what: string, hit: Element | undefined): void {
    const { element } = this;
    if (reaches(hit, element)) return;
    // One that a style for :active had moved is back by the time that the release is heard.
    const back = hit?.checkVisibility() && reaches(elementAt(this.point), element);
    if (back || (isVisible(element) && !holds(element, this.point)))
      this.#miss ??= {
        reason: `${describe(element)} moved away when it was pressed, and ${what} went to ${nameOf(hit)}`,
      };
    else if (what === 'the release' && this.#replacedBy(hit))
      this.#miss ??= {
        reason: `${describe(element)} was drawn anew when it was pressed, and the release went to its copy`,
      };
    else if (!element.isConnected) this.#phase = 'judged';
  }

  #replacedBy(hit: Element | undefined): boolean {
    const [old, copy] = [this.element, hit].map((from) =>
      closest(from, (each) => matchesCss(each, CONTROLS)),
    );
    if (!old || !copy || old.isConnected || old.textContent !== copy.textContent) return false;
    const added = [...this.#changes, ...this.#observer.takeRecords()].flatMap((each) => [...each.addedNodes]);
    return closest(copy, (each) => added.includes(each)) !== undefined;
  }
}
