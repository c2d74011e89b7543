import type { Handlers, Job } from '../../chain/run/job';
import { waitUntil } from '../../chain/run/wait-until';
import type { locatorReads } from '../../protocol/commands/page';
import { PenningError } from '../../protocol/errors';
import type { Selector } from '../../protocol/selectors';
import type { Box } from '../../protocol/shapes/actions';
import { ADVICE } from '../../protocol/text/advice';
import { requireVisible } from '../act/checks';
import { describe } from '../dom/describe';
import { controlOf, isAriaDisabled, isChecked, isReadOnly, isVisible, stateHolder } from '../dom/state';
import { queryAll } from '../find/query';
import { atMostOne, exactlyOne, notReady } from '../find/wait';

/** A command that waits for the one match, and reads it. */
function reading<A extends unknown[], R>(read: (element: Element, ...args: A) => R) {
  return (job: Job, selector: Selector, ...args: A): R | Promise<R> =>
    waitUntil(job, () => read(exactlyOne(selector), ...args));
}

/** The value of a field, or of a label's field. */
export function inputValue(element: Element): string {
  const control = controlOf(element);
  if (control.matches('input, textarea, select')) return (control as HTMLInputElement).value;
  throw new PenningError(
    'invalid_argument',
    `${describe(element)} is not an input, textarea or select. ${ADVICE.readText}`,
  );
}

/** Whether a field takes typing. It throws for any other element. */
export function isEditable(element: Element): boolean {
  const field = stateHolder(element);
  const readOnly = isReadOnly(field);
  if (readOnly !== undefined) return !readOnly && !isAriaDisabled(field);
  const kinds = 'an input, a textarea, a select, a contenteditable or an ARIA field';
  throw new PenningError('invalid_argument', `${describe(element)} is not ${kinds}`);
}

/** Whether a box is checked. It throws for any other element. */
export function checked(element: Element): boolean {
  const state = isChecked(element);
  if (state !== undefined) return state;
  throw new PenningError('invalid_argument', `${describe(element)} is not a checkbox or a radio button`);
}

function boundingBox(element: Element): Box | null {
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.getClientRects().length > 0 ? { x, y, width, height } : null;
}

/** Whether the iframes around this document are visible, as far out as its origin lets it see. */
function framesShow(): boolean {
  for (let frame = window.frameElement; frame; frame = frame.ownerDocument.defaultView?.frameElement ?? null)
    if (!isVisible(frame)) return false;
  return true;
}

/** Whether an element is visible, and the iframes around it too. */
export const shows = (element: Element): boolean => isVisible(element) && framesShow();

function requireShown(element: Element): void {
  requireVisible(element);
  if (!framesShow())
    throw notReady('element_not_visible', element, () => 'is in an iframe that is not visible');
}

function reach(selector: Selector, state: string): void {
  if (state === 'attached') return void exactlyOne(selector);
  if (state === 'visible') return requireShown(exactlyOne(selector));
  const left = queryAll(selector).find((element) => state === 'detached' || shows(element));
  if (left)
    throw notReady('timeout', left, () => `is still ${state === 'detached' ? 'in the document' : 'visible'}`);
}

/** An element's text as it is shown. */
export const innerText = (element: Element): string =>
  (element as HTMLElement).innerText ?? element.textContent ?? '';

/** Waits until the one match is visible. */
export const shown = reading(requireShown);

/** The handlers of a locator's reads. */
export const reads: Handlers<typeof locatorReads> = {
  textContent: reading((element) => element.textContent),
  innerText: reading(innerText),
  innerHTML: reading((element) => element.innerHTML),
  inputValue: reading(inputValue),
  getAttribute: reading((element, name: string) => element.getAttribute(name)),
  isEnabled: reading((element) => !isAriaDisabled(stateHolder(element))),
  isEditable: reading(isEditable),
  isChecked: reading(checked),
  boundingBox: reading(boundingBox),
  count: (_job, selector) => queryAll(selector).length,
  allTextContents: (_job, selector) => queryAll(selector).map((element) => element.textContent ?? ''),
  allInnerTexts: (_job, selector) => queryAll(selector).map(innerText),
  isVisible(_job, selector) {
    const element = atMostOne(selector);
    return element !== undefined && shows(element);
  },
  waitFor: (job, selector, state) => waitUntil(job, () => reach(selector, state), { code: 'timeout' }),
};
