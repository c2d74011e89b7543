import type { Action, Prepared } from '../../protocol/shapes/actions';
import { controlOf } from '../dom/state';
import { requireEditable, requireEnabled, requireRendered, requireVisible } from './checks';
import { dispatch } from './dispatch';
import { beginFill, beginTyping, fieldOf, fillable, isEditorProxy } from './forms/fields';
import { chooseOptions } from './forms/options';
import { selectText } from './forms/select-text';
import { planUpload } from './forms/upload';
import { requireNotInert } from './inert';
import { planPointer } from './pointer/pointer-plan';
import { scrollTo } from './pointer/scroll';

/** Does the page's part of an action. */
export type Plan = () => Prepared;

const DONE: Prepared = { next: 'nothing' };

function planTyping(element: Element): Plan {
  // A key for the whole page is not meant for a field that happens to be its only one.
  const whole = element === document.body || element === document.documentElement;
  const field = whole ? undefined : fieldOf(element);
  // Keys go to the element itself if it can take them, as a list or a canvas may.
  const target = field && (element as HTMLElement).tabIndex < 0 ? field : (element as HTMLElement);
  if (!whole && !isEditorProxy(target)) requireVisible(element);
  requireEnabled(target);
  return () => beginTyping(element, target);
}

/** Checks that an element is ready for an action, or throws `Unready`. Nothing but scrolling happens yet. */
export function plan(element: Element, action: Action): Plan {
  switch (action.to) {
    case 'click':
    case 'hover':
    case 'check':
      return planPointer(element, action);
    case 'fill': {
      const field = fillable(element, action.text);
      if (!action.force && !isEditorProxy(element)) requireVisible(element.contains(field) ? element : field);
      if (!action.force) requireEditable(field);
      return () => beginFill(element, field, action.text);
    }
    case 'select': {
      const select = controlOf(element);
      if (!action.force) for (const check of [requireVisible, requireEnabled, requireNotInert]) check(select);
      const commit = chooseOptions(select, action.choices, action.force);
      return () => ({ next: 'nothing', value: commit() });
    }
    case 'upload':
      return planUpload(controlOf(element), action.count, action.folder);
    case 'type':
      return planTyping(element);
    case 'focus':
    case 'blur':
      return () => ((element as HTMLElement)[action.to === 'focus' ? 'focus' : 'blur'](), DONE);
    case 'dispatch':
      return () => (dispatch(element, action.type, action.init), DONE);
    case 'selectText':
      if (!action.force) requireVisible(element);
      return () => (selectText(controlOf(element)), DONE);
    case 'reveal':
      requireRendered(element);
      return () => (scrollTo(element, 'nearest'), DONE);
  }
}
