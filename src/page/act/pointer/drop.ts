/** The end of a drag: what may cover its target, and whether letting go would drop there. */
import type { Handlers } from '../../../chain/run/job';
import { waitUntil } from '../../../chain/run/wait-until';
import type { dropSteps } from '../../../protocol/commands/agent';
import type { Aiming, Miss, Point } from '../../../protocol/shapes/actions';
import { describe } from '../../dom/describe';
import { isVisible } from '../../dom/state';
import { closest, descendants } from '../../dom/tree';
import { queryAll } from '../../find/query';
import { exactlyOne } from '../../find/wait';
import { aimAt } from './aim';
import { elementAt, holds, reaches } from './hit';
import { requireStill } from './stillness';

const EVENTS = ['pointermove', 'dragenter', 'dragover'];

/** One drag, as the document of its target sees it. */
class Drop {
  #aimed: { target: Element; point: Point; after: Event | undefined } | undefined;
  #last: MouseEvent | undefined;
  /** What was shown before the drag. Anything else is part of it, such as a ghost or a placeholder. */
  readonly #shown = new WeakSet(descendants(document).filter((each) => each.checkVisibility()));

  /** `source` is what is dragged, if that is in this document. */
  constructor(private readonly source: Element | undefined) {
    for (const type of EVENTS) window.addEventListener(type, this, true);
  }

  handleEvent(event: MouseEvent): void {
    if (event.isTrusted) this.#last = event;
  }

  end(): void {
    for (const type of EVENTS) window.removeEventListener(type, this, true);
  }

  aim(target: Element, aiming: Aiming): Point {
    const point = aimAt(target, aiming, (cover) => this.#carried(cover));
    this.#aimed = { target, point, after: this.#last };
    return point;
  }

  /** Why letting go now would not drop on the target, if it would not. `html` is true of an HTML drag. */
  obstacle(html: boolean): Miss | undefined {
    if (!this.#aimed) return { reason: 'its document was replaced' };
    const { target, point, after } = this.#aimed;
    const hit = elementAt(point);
    if (html && this.#last === after && hit && !hit.matches('iframe, webview'))
      return { reason: 'the drag does not get to its frame' };
    if (reaches(hit, target) || !isVisible(target) || this.#inSource(hit)) return undefined;
    const name = hit ? describe(hit) : 'nothing';
    // A target may answer a drag by showing a drop zone over itself.
    if (holds(target, point))
      return !html || this.#last?.defaultPrevented
        ? undefined
        : { reason: `it is covered by ${name}, which takes no drop`, covered: true };
    // A sorted list moves the target aside, and puts the source or a placeholder there.
    if ((hit && !this.#shown.has(hit)) || (this.source && holds(this.source, point))) return undefined;
    for (const each of [target, this.source]) if (each) requireStill(each, true);
    return { reason: `it moved away from the drag, and the drop would go to ${name}` };
  }

  #inSource(element: Element | undefined): boolean {
    return closest(element, (each) => each === this.source) !== undefined;
  }

  /** Whether a cover is what the mouse carries. The ghost of an HTML drag is not in the document. */
  #carried(cover: Element): boolean {
    if (this.#inSource(cover)) return true;
    const last = this.#last;
    const ghost = (each: Element): boolean => {
      const { width, height } = each.getBoundingClientRect();
      const small = width * height < (innerWidth * innerHeight) / 2;
      return small && !this.#shown.has(each) && last?.type === 'pointermove' && holds(each, last);
    };
    return closest(cover, ghost) !== undefined;
  }
}

let drop: Drop | undefined;

/** Like `aimAt`, but the target of a drag may be covered by what is being dragged. */
export function aimDrag(element: Element, aiming: Aiming): Point {
  return drop && aiming.drag === 'target' ? drop.aim(element, aiming) : aimAt(element, aiming);
}

function endDrop(): void {
  drop?.end();
  drop = undefined;
}

/** The page's half of a drag. */
export const dropCommands: Handlers<typeof dropSteps> = {
  /** The target must exist, but may be hidden until the drag begins. */
  expectDrop: (job, selector) => waitUntil(job, () => void exactlyOne(selector)),
  beginDrop(_job, source) {
    endDrop();
    drop = new Drop(source && queryAll(source)[0]);
  },
  dropObstacle: (job, html) => waitUntil(job, () => drop?.obstacle(html)),
  endDrop,
};
