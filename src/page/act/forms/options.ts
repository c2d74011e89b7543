import { NotReady } from '../../../chain/run/wait-until';
import { PenningError } from '../../../protocol/errors';
import type { OptionChoice } from '../../../protocol/shapes/actions';
import { preview } from '../../../protocol/text/preview';
import { describe, listing } from '../../dom/describe';
import { normalize } from '../../dom/text';
import { is } from '../../dom/tree';
import { notReady } from '../../find/wait';
import { announceChange } from './fields';

function findOption(options: HTMLOptionElement[], choice: OptionChoice): HTMLOptionElement | undefined {
  if (typeof choice === 'string')
    return findOption(options, { value: choice }) ?? findOption(options, { label: choice });
  const { value, label, index } = choice;
  return options.find(
    (option) =>
      (value === undefined || option.value === value) &&
      (label === undefined || normalize(option.label) === normalize(label)) &&
      (index === undefined || option.index === index),
  );
}

/** Whether the list that drops down leaves an option out. */
function isUnlisted(option: HTMLOptionElement): boolean {
  return [option, option.closest('optgroup')].some(
    (each) => each && getComputedStyle(each).display === 'none',
  );
}

/** Waits until a `<select>` has the options, then gives the function that selects them and returns their values. */
export function chooseOptions(select: Element, choices: OptionChoice[], force = false): () => string[] {
  if (!is(select, 'select')) {
    throw new PenningError(
      'invalid_argument',
      `${describe(select)} is not a <select>. Click it, then click its option`,
    );
  }
  const options = [...select.options];
  const chosen = (select.multiple ? choices : choices.slice(0, 1)).map((choice) => {
    const option = findOption(options, choice);
    if (option?.matches(':disabled')) throw notReady('timeout', option, () => 'is disabled');
    if (option && !force && !option.selected && isUnlisted(option))
      throw notReady('element_not_visible', option, () => 'is hidden');
    if (option) return option;
    throw new NotReady('element_not_found', () => ({
      message: `${describe(select)} has no option ${preview(choice)}`,
      hint: listing(
        'Its options are:',
        options,
        ({ label, value }) => `"${label}" with the value "${value}"`,
      ),
    }));
  });
  return () => {
    select.selectedIndex = -1;
    for (const option of chosen) option.selected = true;
    announceChange(select);
    return chosen.map((option) => option.value);
  };
}
