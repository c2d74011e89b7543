/** Each check throws `Unready` while an element is not as an action needs it. */
import { describe } from '../dom/describe';
import { isDisabled, isReadOnly, isVisible, whyInvisible } from '../dom/state';
import { notReady } from '../find/wait';

/** It must have a box, and not be hidden by style. */
export function requireVisible(element: Element): void {
  if (isVisible(element)) return;
  throw notReady('element_not_visible', element, () => {
    const [reason, cause] = whyInvisible(element);
    return `is not visible: ${cause === element ? 'it' : `its ancestor ${describe(cause)}`} ${reason}`;
  });
}

/** It must not be disabled. */
export function requireEnabled(element: Element): void {
  if (isDisabled(element)) throw notReady('timeout', element, () => 'is disabled');
}

/** It must take typing. */
export function requireEditable(element: Element): void {
  requireEnabled(element);
  if (isReadOnly(element)) throw notReady('timeout', element, () => 'is read-only');
}

/** It must be laid out, though it may be empty or have `visibility: hidden`. */
export function requireRendered(element: Element): void {
  if (!element.checkVisibility()) requireVisible(element);
}
