import type { AriaState, AriaStateValue } from '../../protocol/shapes/aria';
import { hasDisabledState } from '../dom/state';
import { focused, is, matchesCss } from '../dom/tree';
import { STATES } from '../find/by-role';

type Read = (element: Element, role: string) => AriaStateValue | undefined;

const FIELDS =
  'checkbox columnheader combobox gridcell listbox radiogroup rowheader searchbox spinbutton switch textbox tree treegrid';
const SELECTABLE = 'columnheader gridcell row rowheader tab treeitem';

/** Reads a state only for the roles to which ARIA gives it. */
function forRoles(roles: string, read: Read): Read {
  const known = new Set(roles.split(' '));
  return (element, role) => (known.has(role) ? read(element, role) : undefined);
}

function invalidState(element: Element): boolean | string {
  const state = element.getAttribute('aria-invalid')?.trim().toLowerCase() || 'false';
  return state === 'grammar' || state === 'spelling' ? state : state !== 'false';
}

const isRequired = (element: Element): boolean =>
  matchesCss(element, ':is(input, select, textarea)[required], [aria-required=true i]');

/** How to read each state, in the order in which a snapshot shows them. */
export const ARIA_STATES: Record<AriaState, Read> = {
  active: (element) => element === focused(),
  checked: forRoles('checkbox menuitemcheckbox menuitemradio option radio switch treeitem', STATES.checked),
  disabled: (element, role) =>
    hasDisabledState(role) ? !is(element, 'fieldset') && STATES.disabled(element) : undefined,
  expanded: forRoles(
    `${SELECTABLE} application button checkbox combobox link listbox menuitem menuitemcheckbox menuitemradio switch`,
    STATES.expanded,
  ),
  invalid: forRoles(`${FIELDS} application slider`, invalidState),
  level: forRoles('heading listitem row treeitem', STATES.level),
  pressed: forRoles('button', STATES.pressed),
  required: forRoles(FIELDS, isRequired),
  selected: forRoles(`${SELECTABLE} option`, STATES.selected),
};
