import type { RoleOptions } from '../../protocol/selectors';
import { descriptionOf, nameOf } from '../dom/names';
import { roleOf } from '../dom/roles';
import {
  checkedState,
  expandedState,
  isAriaDisabled,
  isHiddenFromRoles,
  isPressed,
  isSelected,
  levelOf,
} from '../dom/state';
import { textTest } from '../dom/text';

/** How to read each state that `getByRole` can ask for, and that a snapshot shows. */
export const STATES = {
  level: levelOf,
  checked: checkedState,
  disabled: isAriaDisabled,
  expanded: expandedState,
  pressed: isPressed,
  selected: isSelected,
};

/** A test for a role and its options. The costly checks come last. */
export function roleTest(role: string, options: RoleOptions): (element: Element) => boolean {
  const wanted = role.toLowerCase().replace(/^image$/, 'img');
  const { name, description, exact, includeHidden } = options;
  const [named, described] = [name, description].map((text) =>
    text === undefined ? undefined : textTest(text, exact),
  );
  const states = (Object.keys(STATES) as (keyof typeof STATES)[]).filter(
    (state) => options[state] !== undefined,
  );
  return (element) =>
    roleOf(element) === wanted &&
    states.every((state) => STATES[state](element) === options[state]) &&
    (includeHidden === true || !isHiddenFromRoles(element)) &&
    (!named || named(nameOf(element, includeHidden))) &&
    (!described || described(descriptionOf(element)));
}
