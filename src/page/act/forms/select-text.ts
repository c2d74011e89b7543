import { is } from '../../dom/tree';

/** Focuses an element and selects all of its text. */
export function selectText(element: Element): void {
  (element as HTMLElement).focus();
  if (is(element, 'input') || is(element, 'textarea')) element.select();
  else getSelection()?.selectAllChildren(element);
}
