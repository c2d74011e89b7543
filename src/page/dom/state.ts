/** The states of an element that locators ask about. */
import { roleOf } from './roles';
import { closest, drawnChildren, is, matchesCss } from './tree';

/** The roles to which ARIA gives these states. */
const CHECKABLE = /^(checkbox|radio|switch|menuitem(checkbox|radio)|option|treeitem)$/;
const FIELD =
  /^(checkbox|(combo|list|search|text)box|(tree)?grid|gridcell|(column|row)header|radiogroup|slider|spinbutton|switch)$/;
const WIDGET =
  /^(application|button|group|link|menu\w*|option|radio|row|scrollbar|separator|tab|tablist|toolbar|tree|treeitem)$/;

const aria = (element: Element | undefined, name: string): string | undefined =>
  element?.getAttribute(`aria-${name}`)?.toLowerCase();

function drawsContent(element: Element): boolean {
  return [...drawnChildren(element)].some((child) => {
    if (child.nodeType === 1) return isVisible(child as Element);
    const range = document.createRange();
    range.selectNode(child);
    return range.getBoundingClientRect().width > 0;
  });
}

/** Whether an element has a box with an area, and is not hidden by style. Being transparent does not hide it. */
export function isVisible(element: Element): boolean {
  const { display, visibility } = getComputedStyle(element);
  if (display === 'contents') return drawsContent(element);
  if (visibility !== 'visible' || !element.checkVisibility()) return false;
  const { width, height } = element.getBoundingClientRect();
  return width > 0 && height > 0;
}

/** Why `isVisible` is false, and the element that causes it. */
export function whyInvisible(element: Element): [reason: string, cause: Element] {
  const undisplayed = closest(element, (each) => getComputedStyle(each).display === 'none');
  if (undisplayed) return ['has display: none', undisplayed];
  const { visibility } = getComputedStyle(element);
  if (visibility !== 'visible') return [`has visibility: ${visibility}`, element];
  const folded = closest(element, (each) => is(each, 'details') && !each.open);
  return folded ? ['is closed', folded] : ['has no width or no height', element];
}

/** Whether assistive technology leaves an element out. */
export function isHiddenFromRoles(element: Element): boolean {
  if (closest(element, (each) => aria(each, 'hidden') === 'true')) return true;
  // These have no box of their own, yet are there as long as what holds them is.
  const boxed = closest(element, (each) => {
    if (each.checkVisibility()) return true;
    const { display } = getComputedStyle(each);
    return (
      display === 'none' ||
      !(display === 'contents' || is(each, 'option') || (is(each, 'optgroup') && each !== element))
    );
  });
  return !boxed?.checkVisibility() || getComputedStyle(element).visibility !== 'visible';
}

/** The control that a label stands for, or else the element itself. */
export function controlOf(element: Element): Element {
  if (matchesCss(element, 'a, input, textarea, button, select') || (element as HTMLElement).isContentEditable)
    return element;
  return element.closest('label')?.control ?? element;
}

/** The element whose state is asked for: a button or a checkbox for what is inside it, a control for its label. */
export function stateHolder(element: Element): Element {
  if (matchesCss(element, 'input, textarea, select') || (element as HTMLElement).isContentEditable)
    return element;
  const widget = element.closest('button, [role=button], [role=checkbox], [role=radio]');
  return widget ?? (matchesCss(element, 'option, optgroup, [role=link]') ? element : controlOf(element));
}

function isNativelyDisabled(element: Element): boolean {
  const control = closest(element, (each) =>
    matchesCss(each, 'button, input, select, textarea, option, optgroup'),
  );
  return matchesCss(control ?? element, ':disabled');
}

/** Whether an element, or what it is part of, is disabled natively or by `aria-disabled`. Actions wait on this. */
export function isDisabled(element: Element): boolean {
  const stated = closest(element, (each) => /^(true|false)$/.test(aria(each, 'disabled') ?? ''));
  return aria(stated, 'disabled') === 'true' || isNativelyDisabled(element);
}

/** Whether ARIA lets an element with this role be disabled. */
export const hasDisabledState = (role: string): boolean => FIELD.test(role) || WIDGET.test(role);

/** Like `isDisabled`, but as in ARIA, `aria-disabled` says nothing of an element whose role lacks that state. */
export function isAriaDisabled(element: Element): boolean {
  return hasDisabledState(roleOf(element) ?? '') ? isDisabled(element) : isNativelyDisabled(element);
}

/** Whether a field refuses typing. Undefined for an element that is no field. */
export function isReadOnly(element: Element): boolean | undefined {
  if (matchesCss(element, 'input, textarea, select')) return element.hasAttribute('readonly');
  const isField = FIELD.test(roleOf(element) ?? '') || (element as HTMLElement).isContentEditable;
  return isField ? aria(element, 'readonly') === 'true' : undefined;
}

/** Undefined for an element that cannot be checked. */
export function checkedState(element: Element): boolean | 'mixed' | undefined {
  if (is(element, 'input') && (element.type === 'checkbox' || element.type === 'radio')) {
    return element.indeterminate ? 'mixed' : element.checked;
  }
  const state = aria(element, 'checked');
  if (state === undefined && !CHECKABLE.test(roleOf(element) ?? '')) return undefined;
  return state === 'mixed' ? state : state === 'true';
}

/** Whether a box is checked, whatever dash it shows; also for its label. Undefined for what cannot be checked. */
export function isChecked(element: Element): boolean | undefined {
  const box = [element, stateHolder(element), controlOf(element)].find(
    (each) => checkedState(each) !== undefined,
  );
  if (!box) return undefined;
  return matchesCss(box, 'input:is([type=checkbox i], [type=radio i])')
    ? (box as HTMLInputElement).checked
    : checkedState(box) === true;
}

/** Undefined for an element that does not expand. */
export function expandedState(element: Element): boolean | undefined {
  const details = is(element, 'summary') ? element.parentElement : element;
  if (details && is(details, 'details')) return details.open;
  const state = aria(element, 'expanded');
  return state === undefined ? undefined : state === 'true';
}

/** Whether an option, a tab or a row is selected. */
export function isSelected(element: Element): boolean {
  return is(element, 'option') ? element.selected : aria(element, 'selected') === 'true';
}

/** Whether a toggle button is down. */
export function isPressed(element: Element): boolean | 'mixed' {
  const state = aria(element, 'pressed');
  return state === 'mixed' ? state : state === 'true';
}

/** The level of a heading or a tree item. */
export function levelOf(element: Element): number | undefined {
  return Number(/^h([1-6])$/.exec(element.localName)?.[1] ?? element.getAttribute('aria-level')) || undefined;
}
