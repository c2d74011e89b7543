import type { Point } from '../../protocol/shapes/actions';
import { DOM_RECORDER } from '../../protocol/shapes/dom';

/** What the agent tells a trace about a step. */
export interface StepWatcher {
  /** A locator has found these. */
  found(elements: Element[]): void;
  /** An action is about to act on what was found, with the pointer at `point` if it uses one. */
  acting(point?: Point): void;
}

/** The document's recorder, which is there only while a trace runs. */
export function stepWatcher(): StepWatcher | undefined {
  return (globalThis as { [DOM_RECORDER]?: StepWatcher })[DOM_RECORDER];
}
