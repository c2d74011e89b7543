import { PenningError } from '../../chain/errors';
import type { Intent, Prepared } from '../../chain/selector';
import { describe } from '../dom/describe';
import { checkedState, controlOf } from '../dom/state';
import { aimAt } from './aim';
import { requireEnabled, requireVisible } from './checks';

const DONE: Prepared = { next: 'nothing' };

function invalid(element: Element, problem: string): PenningError {
  return new PenningError('invalid_argument', `${describe(element)} ${problem}`);
}

/** The state of a checkbox, or of the one that a label stands for. */
export function checkedOf(element: Element): boolean | 'mixed' | undefined {
  return checkedState(element) ?? checkedState(controlOf(element));
}

/** Checks that the pointer can reach an element, and gives the function that says where. */
export function planPointer(
  element: Element,
  intent: Extract<Intent, { to: 'click' | 'hover' | 'check' }>,
): () => Prepared {
  if (intent.to === 'check') {
    const state = checkedOf(element);
    if (state === undefined) throw invalid(element, 'is not a checkbox or a radio button');
    if (state === intent.checked) return () => DONE;
    if (!intent.checked && controlOf(element).matches('input[type=radio]')) {
      throw invalid(element, 'is a radio button, which cannot be unchecked. Check another of its group');
    }
  }
  requireVisible(element);
  if (intent.to !== 'hover' && !intent.force) requireEnabled(controlOf(element));
  const point = aimAt(element, intent.position, intent.force);
  return () => (intent.trial ? DONE : { next: 'point', point });
}
