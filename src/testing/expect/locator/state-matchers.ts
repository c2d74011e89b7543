import type { Locator } from '../../../client/api/locator/locator';
import * as check from '../../../client/calls/checks';
import { invalidArgument } from '../../../protocol/errors';
import type { Expectation, Verdict, WaitingMatcher } from '../matcher';
import { assertElements } from './elements';
import { flag, type MatcherOptions } from './wait';

type StateMatcher<Option extends string = never> = WaitingMatcher<
  Locator,
  [options?: MatcherOptions & { [Name in Option]?: boolean }]
>;
type PlainState = 'attached' | 'visible' | 'enabled' | 'editable' | 'empty' | 'focused';

/** A matcher for a state. With `opposite`, the option named after the state can ask for that instead. */
function hasState(matcher: string, state: PlainState, opposite?: string): StateMatcher<PlainState> {
  return async (expectation, locator, options) => {
    const wanted = flag(state, options?.[state]) ?? true;
    const expected = wanted ? state : (opposite ?? state);
    const question = { matcher, written: [], options, optionNames: opposite ? [state] : [], expected };
    return await assertElements(expectation, locator, question, { state }, wanted);
  };
}

function lacksState(matcher: string, state: PlainState, expected: string): StateMatcher {
  return (expectation, locator, options) =>
    assertElements(expectation, locator, { matcher, written: [], options, expected }, { state }, false);
}

async function toBeChecked(
  expectation: Expectation,
  locator: Locator,
  options?: MatcherOptions & { checked?: boolean; indeterminate?: boolean },
): Promise<Verdict> {
  const checked = flag('checked', options?.checked);
  const mixed = flag('indeterminate', options?.indeterminate);
  if (mixed && checked !== undefined) throw invalidArgument('give checked or indeterminate, not both');
  const state = mixed ? 'indeterminate' : 'checked';
  const expected = checked === false ? 'unchecked' : state;
  const optionNames = ['checked', 'indeterminate'];
  const question = { matcher: 'toBeChecked', written: [], options, optionNames, expected };
  return await assertElements(expectation, locator, question, { state }, checked);
}

async function toBeInViewport(
  expectation: Expectation,
  locator: Locator,
  options?: MatcherOptions & { ratio?: number },
): Promise<Verdict> {
  const ratio = check.number('ratio', options?.ratio ?? 0, 0);
  if (ratio > 1) throw check.wrong('ratio', 'from 0 to 1', ratio);
  const expected = ratio ? `a ratio of at least ${ratio} in the viewport` : 'in the viewport';
  const question = { matcher: 'toBeInViewport', written: [], options, optionNames: ['ratio'], expected };
  return await assertElements(expectation, locator, question, { state: 'inViewport', ratio });
}

async function toHaveCount(
  expectation: Expectation,
  locator: Locator,
  count: number,
  options?: MatcherOptions,
): Promise<Verdict> {
  if (!Number.isInteger(count) || count < 0)
    throw check.wrong('the count', 'a whole number, 0 or more', count);
  const question = { matcher: 'toHaveCount', written: [count], options, expected: String(count) };
  return await assertElements(expectation, locator, question, { count });
}

/** The matchers that ask whether an element is in a state, or how many there are. */
export const stateMatchers = {
  /** The element is in the document. */
  toBeAttached: hasState('toBeAttached', 'attached', 'detached') as StateMatcher<'attached'>,
  /** The element has a box with an area, and no style hides it. */
  toBeVisible: hasState('toBeVisible', 'visible', 'hidden') as StateMatcher<'visible'>,
  /** The element is not visible, or not there. */
  toBeHidden: lacksState('toBeHidden', 'visible', 'hidden'),
  /** The element is disabled neither natively nor by `aria-disabled`. */
  toBeEnabled: hasState('toBeEnabled', 'enabled', 'disabled') as StateMatcher<'enabled'>,
  /** The element is disabled, natively or by `aria-disabled`. */
  toBeDisabled: lacksState('toBeDisabled', 'enabled', 'disabled'),
  /** The field is enabled, and not read-only. */
  toBeEditable: hasState('toBeEditable', 'editable', 'read-only') as StateMatcher<'editable'>,
  /** The field has no value, or the element has no text. */
  toBeEmpty: hasState('toBeEmpty', 'empty') as StateMatcher,
  /** The element has its document's focus. */
  toBeFocused: hasState('toBeFocused', 'focused') as StateMatcher,
  /** The checkbox or radio button is checked. */
  toBeChecked,
  /** Some of the element, or at least `ratio` of it, is in the viewport. */
  toBeInViewport,
  /** Exactly this many elements match. */
  toHaveCount,
};
