import { PenningError } from '../../protocol/errors';
import type { PointerAction, Prepared } from '../../protocol/shapes/actions';
import { describe } from '../dom/describe';
import { controlOf, isChecked } from '../dom/state';
import { requireEnabled, requireVisible } from './checks';
import { aimDrag } from './drop';

const DONE: Prepared = { next: 'nothing' };

function invalid(element: Element, problem: string): PenningError {
  return new PenningError('invalid_argument', `${describe(element)} ${problem}`);
}

/** Checks that the pointer can reach an element, and gives the function that says where. */
export function planPointer(element: Element, intent: PointerAction): () => Prepared {
  if (intent.to === 'check') {
    const state = isChecked(element);
    if (state === undefined) throw invalid(element, 'is not a checkbox or a radio button');
    if (state === intent.checked) return () => DONE;
    if (!intent.checked && controlOf(element).matches('input[type=radio]')) {
      throw invalid(element, 'is a radio button, which cannot be unchecked. Check another of its group');
    }
  }
  requireVisible(element);
  if (intent.to !== 'hover' && !intent.force) requireEnabled(controlOf(element));
  const point = aimDrag(element, intent);
  return () => (intent.trial ? DONE : { next: 'point', point });
}
