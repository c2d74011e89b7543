import { PenningError } from '../../chain/errors';
import type { Intent, Prepared } from '../../chain/selector';
import { describe } from '../dom/describe';
import { controlOf } from '../dom/state';
import { is } from '../dom/tree';
import { hold } from '../held';
import { planPointer } from './pointer-plan';
import { scrollTo } from './scroll';
import { requireEditable, requireEnabled, requireRendered, requireVisible } from './checks';
import { announceChange, beginFill, beginTyping, fieldOf, fillable, isEditorProxy } from './fields';
import { chooseOptions } from './options';

/** Does the page's part of an action. */
export type Plan = () => Prepared;

const DONE: Prepared = { next: 'nothing' };

function invalid(element: Element, problem: string): PenningError {
  return new PenningError('invalid_argument', `${describe(element)} ${problem}`);
}

function planUpload(input: Element, count: number): Plan {
  if (!is(input, 'input') || input.type !== 'file') throw invalid(input, 'is not an <input type="file">');
  if (count > 1 && !input.multiple) throw invalid(input, `takes one file, not ${count}`);
  if (count > 0) return () => ({ next: 'upload', token: hold(input) });
  return () => {
    input.value = '';
    announceChange(input);
    return DONE;
  };
}

function planTyping(element: Element): Plan {
  const field = fieldOf(element);
  // Keys go to the element itself if it can take them, as a list or a canvas may.
  const target = field && (element as HTMLElement).tabIndex < 0 ? field : (element as HTMLElement);
  if (!isEditorProxy(target)) requireVisible(element);
  requireEnabled(target);
  return () => {
    beginTyping(target);
    return { next: 'insert' };
  };
}

/** Checks that an element is ready for an action, or throws `Unready`. Nothing but scrolling happens yet. */
export function plan(element: Element, intent: Intent): Plan {
  switch (intent.to) {
    case 'click':
    case 'hover':
    case 'check':
      return planPointer(element, intent);
    case 'fill': {
      const field = fillable(element, intent.text);
      if (!intent.force && !isEditorProxy(element)) requireVisible(element.contains(field) ? element : field);
      if (!intent.force) requireEditable(field);
      return () => beginFill(field, intent.text);
    }
    case 'select': {
      const select = controlOf(element);
      if (!intent.force) for (const check of [requireVisible, requireEnabled]) check(select);
      const commit = chooseOptions(select, intent.choices);
      return () => ({ next: 'nothing', value: commit() });
    }
    case 'upload':
      return planUpload(controlOf(element), intent.count);
    case 'type':
      return planTyping(element);
    case 'focus':
    case 'blur':
      return () => ((element as HTMLElement)[intent.to === 'focus' ? 'focus' : 'blur'](), DONE);
    case 'reveal':
      requireRendered(element);
      return () => (scrollTo(element, 'nearest'), DONE);
  }
}
