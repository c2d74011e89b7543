import { invalidArgument } from '../../protocol/errors';
import type { TextSource } from '../../protocol/shapes/conditions';
import { describe } from '../dom/describe';
import { descriptionOf, errorMessageOf, nameOf } from '../dom/names';
import { roleOf } from '../dom/roles';
import { controlOf, isHiddenFromRoles } from '../dom/state';
import { Texts } from '../dom/text';
import { is } from '../dom/tree';
import { innerText, inputValue } from '../read/reads';

function chosenValues(element: Element): string[] {
  const select = controlOf(element);
  if (is(select, 'select') && select.multiple) return [...select.selectedOptions].map(({ value }) => value);
  throw invalidArgument(`${describe(element)} is not a <select multiple>. For one value, use toHaveValue`);
}

/** The text that an assertion asks of an element; null for an attribute that it lacks. */
export function textOf(element: Element, source: TextSource): string | string[] | null {
  switch (source.read) {
    case 'text':
      return new Texts().of(element);
    case 'innerText':
      return innerText(element);
    case 'class':
    case 'id':
      return element.getAttribute(source.read) ?? '';
    case 'value':
      return inputValue(element);
    case 'values':
      return chosenValues(element);
    case 'role':
      return roleOf(element) ?? '';
    case 'name':
      return isHiddenFromRoles(element) ? '' : nameOf(element);
    case 'description':
      return descriptionOf(element);
    case 'errorMessage':
      return errorMessageOf(element);
    case 'attribute':
      return element.getAttribute(source.name);
    case 'css':
      return getComputedStyle(element, source.pseudo && `::${source.pseudo}`).getPropertyValue(source.name);
  }
}
