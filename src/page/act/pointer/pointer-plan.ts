import { PenningError } from '../../../protocol/errors';
import type { PointerAction, Prepared } from '../../../protocol/shapes/actions';
import { describe } from '../../dom/describe';
import { controlOf, isChecked } from '../../dom/state';
import { requireEnabled, requireVisible } from '../checks';
import { aimDrag } from './drop';

const DONE: Prepared = { next: 'nothing' };

function invalid(element: Element, problem: string): PenningError {
  return new PenningError('invalid_argument', `${describe(element)} ${problem}`);
}

/** Checks that the pointer can reach an element, and gives the function that says where. */
export function planPointer(element: Element, action: PointerAction): () => Prepared {
  if (action.to === 'check') {
    const state = isChecked(element);
    if (state === undefined) throw invalid(element, 'is not a checkbox or a radio button');
    if (state === action.checked) return () => DONE;
    if (!action.checked && controlOf(element).matches('input[type=radio]')) {
      throw invalid(element, 'is a radio button, which cannot be unchecked. Check another of its group');
    }
  }
  requireVisible(element);
  if ((action.to !== 'hover' || action.enabled) && !action.force) requireEnabled(controlOf(element));
  const point = aimDrag(element, action);
  return () => (action.trial ? DONE : { next: 'point', point });
}
