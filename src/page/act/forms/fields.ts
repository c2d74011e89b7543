/** Getting a field ready for text. */
import { PenningError } from '../../../protocol/errors';
import type { Prepared } from '../../../protocol/shapes/actions';
import { ADVICE } from '../../../protocol/text/advice';
import { describe } from '../../dom/describe';
import { controlOf } from '../../dom/state';
import { closest, descendants, focused, is } from '../../dom/tree';
import { notReady } from '../../find/wait';
import { whyInert } from '../inert';
import { guardKeys } from '../keyboard/key-guard';

const TYPED = /^(text|search|url|tel|email|password|number)$/;
/** These have pickers, and take no text. */
const PICKED = /^(date|time|datetime-local|month|week|color|range)$/;
const SAMPLES: Record<string, string> = {
  date: '2024-12-31',
  time: '23:59',
  'datetime-local': '2024-12-31T23:59',
  month: '2024-12',
  week: '2024-W52',
  color: '#ff8800',
};
/** An editor takes one such character for a keystroke, and may close it or wrap the selection in it. */
const LONE_MARK = /^[\p{P}\p{Sm}`]$/u;

const hasEditContext = (element: Element): boolean =>
  Boolean((element as { editContext?: unknown }).editContext);
const isField = (element: Element): boolean =>
  is(element, 'input') ||
  is(element, 'textarea') ||
  (element as HTMLElement).isContentEditable ||
  hasEditContext(element);

/** The error for an element that can never take an action. */
export function invalid(element: Element, problem: string): PenningError {
  return new PenningError('invalid_argument', `${describe(element)} ${problem}`);
}

/** Code editors draw their text themselves, and take keys through a field that nobody sees. */
export function isEditorProxy(field: Element): boolean {
  if (hasEditContext(field)) return true;
  if (!is(field, 'textarea')) return false;
  const holders = [field, field.parentElement ?? field];
  const tiny = holders.some((each) => each.clientWidth <= 3 || each.clientHeight <= 3);
  const { opacity, zIndex, position } = getComputedStyle(field);
  return (
    position === 'absolute' && (tiny || opacity === '0' || Number(zIndex) < 0) && field.checkVisibility()
  );
}

/** The field that takes text for an element: itself, its label's control, or the one editor or field inside it. */
export function fieldOf(element: Element): HTMLElement | undefined {
  const control = controlOf(element);
  if (isField(control)) return control as HTMLElement;
  const inside = descendants(element).filter(
    (each) => isField(each) && !each.parentElement?.isContentEditable,
  );
  const proxies = inside.filter(isEditorProxy);
  const [only, another] =
    proxies.length > 0 ? proxies.filter((each) => !each.matches('[aria-hidden=true]')) : inside;
  return another ? undefined : (only as HTMLElement | undefined);
}

/** The field of an element, checked for whether it can take `text`. */
export function fillable(element: Element, text: string): HTMLElement {
  const field = fieldOf(element);
  if (!field)
    throw invalid(
      element,
      'is not an input, a textarea, a contenteditable or an editor, so it cannot be filled',
    );
  if (!is(field, 'input')) return field;
  if (!TYPED.test(field.type) && !PICKED.test(field.type)) {
    throw invalid(field, `takes no text. ${ADVICE.notTextField}`);
  }
  if (field.type === 'number' && Number.isNaN(Number(text)))
    throw invalid(field, `takes a number, not "${text}"`);
  return field;
}

/** Tells the page that a control's value changed, as the browser would. */
export function announceChange(control: Element): void {
  control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

function formatOf({ type, min, max, step }: HTMLInputElement): string {
  if (type === 'range') return `a number from ${min || 0} to ${max || 100}, in steps of ${step || 1}`;
  return `one like "${SAMPLES[type]}"`;
}

function pick(input: HTMLInputElement, text: string): void {
  const probe = input.cloneNode() as HTMLInputElement;
  probe.value = text;
  if (probe.value.toLowerCase() !== text.toLowerCase())
    throw invalid(input, `does not accept the value "${text}". It takes ${formatOf(input)}`);
  // React notes values set through the element's own property, and would then see no change.
  Reflect.set(HTMLInputElement.prototype, 'value', text, input);
  announceChange(input);
}

/** Whether an element hides what is typed into it. */
export function isPassword(element: Element | null): boolean {
  return element !== null && is(element, 'input') && element.type === 'password';
}

const isWithin = (element: Element, outer: Element): boolean =>
  closest(element, (each) => each === outer) !== undefined;

/** For part of a contenteditable, the whole editable area has the focus. */
function hostOf(field: HTMLElement): HTMLElement {
  let host = field;
  while (host.isContentEditable && host.parentElement?.isContentEditable) host = host.parentElement;
  return host;
}

/** Gives `target` the focus. It may pass that on, but only to an element that `accepts` allows. */
function takeFocus(target: HTMLElement, accepts: (element: Element) => boolean): void {
  if (focused() !== target) target.focus();
  const holder = focused() ?? document.documentElement;
  // An element that has just become inert keeps the focus until the next frame.
  if (accepts(holder) && !(closest(target, (each) => each.hasAttribute('inert')) && whyInert(target))) return;
  throw notReady('element_not_visible', target, () => {
    const inert = whyInert(target);
    return inert
      ? `cannot take the focus: it ${inert}`
      : `cannot take the focus, so the input would go to ${describe(holder)}`;
  });
}

/** Focuses the field of an element and selects its content, so that the text to come replaces it. */
export function beginFill(element: Element, field: HTMLElement, text: string): Prepared {
  const host = hostOf(field);
  const accepts = (holder: Element): boolean =>
    holder === host || (isField(holder) && (isWithin(holder, host) || isWithin(holder, element)));
  if (is(field, 'input') && PICKED.test(field.type)) {
    // The value goes to the field itself, which may well hand the focus to a picker of the page's.
    takeFocus(field, (holder) => holder === field || !whyInert(field));
    pick(field, text.trim());
    return { next: 'nothing' };
  }
  takeFocus(host, accepts);
  guardKeys(accepts, true);
  if (isEditorProxy(field)) return { next: 'editor' };
  if (is(field, 'input') || is(field, 'textarea')) {
    field.select();
    return { next: 'insert', password: isPassword(field) || undefined };
  }
  getSelection()?.selectAllChildren(field);
  // An editor keeps a selection of its own, and the browser's event may come after the text.
  document.dispatchEvent(new Event('selectionchange'));
  return { next: LONE_MARK.test(text) ? 'paste' : 'insert' };
}

/**
 * Gives the focus to what will get an element's keys. They reach the element if the focus is within it, or on a
 * control that it is part of. As in Playwright, an input that lacked the focus has its cursor at the start.
 */
export function beginTyping(element: Element, target: HTMLElement): Prepared {
  const host = hostOf(target);
  const partOf = (holder: Element): boolean =>
    !isField(host) && holder !== document.body && isWithin(element, holder);
  const accepts = (holder: Element): boolean =>
    isWithin(holder, host) ||
    (isWithin(holder, element) && (host === element || isField(holder))) ||
    partOf(holder);
  const hadFocus = focused() === host;
  takeFocus(host, accepts);
  if (!hadFocus && is(host, 'input') && host.selectionStart !== null) host.setSelectionRange(0, 0);
  guardKeys(accepts, false);
  return { next: 'insert', password: isPassword(focused()) || undefined };
}
