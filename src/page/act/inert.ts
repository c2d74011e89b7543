/** Elements that a person can see, but not use. */
import { describe } from '../dom/describe';
import { closest, descendants, focused, is } from '../dom/tree';
import { notReady } from '../find/wait';

const isModal = (element: Element): boolean => is(element, 'dialog') && element.matches(':modal');

/** Of several modal dialogs, only the top one can hold the focus. */
function topModal(): Element | undefined {
  return closest(focused() ?? undefined, isModal) ?? descendants(document).findLast(isModal);
}

/** Why an element takes no input, to follow "it". This looks through the whole document. */
export function whyInert(element: Element): string | undefined {
  const modal = topModal();
  // A modal dialog is free of its ancestors' `inert`.
  const cause = closest(element, (each) => each === modal || each.hasAttribute('inert'));
  if (cause?.hasAttribute('inert'))
    return cause === element ? 'is inert' : `is in the inert ${describe(cause)}`;
  return modal && !cause ? `is behind the modal dialog ${describe(modal)}` : undefined;
}

/** It must not be inert, by the attribute or by a modal dialog. */
export function requireNotInert(element: Element): void {
  const reason = whyInert(element);
  if (reason) throw notReady('element_not_visible', element, () => reason);
}
