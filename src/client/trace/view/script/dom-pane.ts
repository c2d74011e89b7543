import type { DomSnapshot } from '../../../../protocol/shapes/dom';
import { showSnapshot } from '../../dom/rebuild';
import type { ViewerData } from '../data';
import { byId } from './elements';

/** Pixels around the frame. */
const MARGIN = 8;

/** The pane that shows a page's DOM at one step, scaled down to fit. */
export class DomPane {
  readonly #data = JSON.parse(byId('data').textContent) as ViewerData;
  readonly #root = byId('dom');
  #fit: (() => void) | undefined;

  constructor() {
    new ResizeObserver(() => this.#fit?.()).observe(this.#root);
    // Keys that go to the frame would not reach the viewer. DevTools' own picker needs no focus.
    window.addEventListener('blur', () => {
      window.setTimeout(() => this.#root.querySelector('iframe')?.blur());
    });
  }

  get isEmpty(): boolean {
    return this.#data.steps.every(({ before, after }) => !before && !after);
  }

  /** Shows one side of the step at `index`, and gives a caption. A step with no snapshot shows the last one before it. */
  show(index: number, side: 'before' | 'after'): string {
    const { steps } = this.#data;
    const own = steps[index]?.[side];
    const earlier = steps
      .slice(0, side === 'after' ? index + 1 : index)
      .findLast((step) => step.after ?? step.before);
    const snapshot = own ?? earlier?.after ?? earlier?.before;
    this.#root.replaceChildren(snapshot ? '' : 'The trace has no DOM for this step.');
    if (!snapshot) return '';
    this.#draw(snapshot);
    const note = own ? '' : `Last recorded ${earlier?.after ? 'after' : 'before'} step ${earlier?.number} · `;
    return `${note}${snapshot.width} × ${snapshot.height} · ${snapshot.url.slice(0, 300)}`;
  }

  #draw(snapshot: DomSnapshot): void {
    const frame = showSnapshot(this.#root, this.#data.dom, snapshot);
    this.#fit = () => {
      const [width, height] = [this.#root.clientWidth - 2 * MARGIN, this.#root.clientHeight - 2 * MARGIN];
      const scale = Math.max(0, Math.min(1, width / snapshot.width, height / snapshot.height));
      frame.style.transform = `translateX(-50%) scale(${scale})`;
    };
    this.#fit();
  }
}
