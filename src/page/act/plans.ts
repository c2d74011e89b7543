import type { Action, Prepared } from '../../protocol/shapes/actions';
import { controlOf } from '../dom/state';
import { requireEditable, requireEnabled, requireRendered, requireVisible } from './checks';
import { beginFill, beginTyping, fieldOf, fillable, isEditorProxy } from './fields';
import { requireNotInert } from './inert';
import { chooseOptions } from './options';
import { planPointer } from './pointer-plan';
import { scrollTo } from './scroll';
import { planUpload } from './upload';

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
export function plan(element: Element, intent: Action): Plan {
  switch (intent.to) {
    case 'click':
    case 'hover':
    case 'check':
      return planPointer(element, intent);
    case 'fill': {
      const field = fillable(element, intent.text);
      if (!intent.force && !isEditorProxy(element)) requireVisible(element.contains(field) ? element : field);
      if (!intent.force) requireEditable(field);
      return () => beginFill(element, field, intent.text);
    }
    case 'select': {
      const select = controlOf(element);
      if (!intent.force) for (const check of [requireVisible, requireEnabled, requireNotInert]) check(select);
      const commit = chooseOptions(select, intent.choices, intent.force);
      return () => ({ next: 'nothing', value: commit() });
    }
    case 'upload':
      return planUpload(controlOf(element), intent.count, intent.folder);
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
