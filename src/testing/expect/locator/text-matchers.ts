import type { Locator } from '../../../client/api/locator/locator';
import * as check from '../../../client/calls/checks';
import { tagOf } from '../../../protocol/codec/classify';
import type { TextPattern } from '../../../protocol/selectors';
import type { Comparison, TextSource } from '../../../protocol/shapes/conditions';
import { printTexts } from '../../../protocol/text/print-texts';
import type { Expectation, Verdict, WaitingMatcher } from '../matcher';
import { assertElements } from './elements';
import { flag, type CaseOptions, type MatcherOptions } from './wait';

/** The options of `toHaveText` and `toContainText`. */
export interface TextMatcherOptions extends CaseOptions {
  /** Read `innerText`, which leaves out what is not shown. */
  useInnerText?: boolean;
}

type Patterns = TextPattern | readonly TextPattern[];
type TextMatcher<Expected, Options = MatcherOptions> = WaitingMatcher<
  Locator,
  [expected: Expected, options?: Options]
>;
type Check = (value: unknown) => TextPattern | TextPattern[];

const pattern = (value: unknown): TextPattern => check.pattern('the expected value', value);
const text = (value: unknown): string => check.text('the expected value', value);

function classNames(value: unknown): string {
  // Every element has all of no classes, so this could never fail.
  if (text(value).trim() === '') throw check.wrong('the expected value', 'one class name or more', value);
  return text(value);
}

function list(value: unknown): TextPattern[] {
  if (!Array.isArray(value)) throw check.wrong('the expected value', 'an array', value);
  return Array.from(value, pattern);
}

function oneOrList(each: (value: unknown) => TextPattern): Check {
  return (value) => (Array.isArray(value) ? Array.from(value, each) : each(value));
}

/** A matcher that compares a text of the element with what `checked` accepts. */
function hasText<Expected, Options extends TextMatcherOptions = MatcherOptions>(
  matcher: string,
  how: TextSource & Comparison,
  checked: Check,
  optionNames: string[] = [],
): TextMatcher<Expected, Options> {
  return async (expectation, locator, value, options) => {
    const expected = checked(value);
    const ignoreCase = flag('ignoreCase', options?.ignoreCase);
    const source = flag('useInnerText', options?.useInnerText)
      ? ({ ...how, read: 'innerText' } as const)
      : how;
    const written = 'name' in how ? [how.name, value] : [value];
    const shown = `${how.extent ? 'containing ' : ''}${printTexts(expected)}${ignoreCase ? ', in any case' : ''}`;
    const question = { matcher, written, options, optionNames, expected: shown };
    return await assertElements(expectation, locator, question, { ...source, expected, ignoreCase });
  };
}

const content = (matcher: string, extent?: 'part'): TextMatcher<Patterns, TextMatcherOptions> =>
  hasText(matcher, { read: 'text', normalize: true, extent }, oneOrList(pattern), [
    'ignoreCase',
    'useInnerText',
  ]);

const accessible = (
  matcher: string,
  read: 'name' | 'description' | 'errorMessage',
): TextMatcher<TextPattern, CaseOptions> =>
  hasText(matcher, { read, normalize: true }, pattern, ['ignoreCase']);

async function toHaveAttribute(
  expectation: Expectation,
  locator: Locator,
  attribute: string,
  value?: TextPattern | MatcherOptions,
  options?: CaseOptions,
): Promise<Verdict> {
  const [matcher, name] = ['toHaveAttribute', check.text('the name', attribute)];
  if (options !== undefined || (value !== undefined && tagOf(value) !== 'Object')) {
    const compare = hasText<unknown, CaseOptions>(matcher, { read: 'attribute', name }, pattern, [
      'ignoreCase',
    ]);
    return await compare(expectation, locator, value, options);
  }
  const question = {
    matcher,
    written: [name],
    options: value as MatcherOptions,
    expected: `the attribute ${name}`,
  };
  return await assertElements(expectation, locator, question, { state: 'hasAttribute', name });
}

async function toHaveCSS(
  expectation: Expectation,
  locator: Locator,
  name: string,
  value: TextPattern,
  options?: MatcherOptions & { pseudo?: 'before' | 'after' },
): Promise<Verdict> {
  const pseudo = check.optional(options?.pseudo, (given) =>
    check.oneOf('pseudo', given, ['before', 'after'] as const),
  );
  const source = { read: 'css', name: check.text('the name', name), pseudo } as const;
  return await hasText('toHaveCSS', source, pattern, ['pseudo'])(expectation, locator, value, options);
}

/** The matchers that compare some text of an element. */
export const textMatchers = {
  /** The element's whole text is this. With an array, each match has its text, and there are no others. */
  toHaveText: content('toHaveText'),
  /** The element's text contains this. With an array, some of the matches contain these, in this order. */
  toContainText: content('toContainText', 'part'),
  /** The whole `class` attribute is this. With an array, that of each match. */
  toHaveClass: hasText<Patterns>('toHaveClass', { read: 'class' }, oneOrList(pattern)),
  /** The element has these classes, in any order. With an array, each match has its own. */
  toContainClass: hasText<string | readonly string[]>(
    'toContainClass',
    { read: 'class', extent: 'words' },
    oneOrList(classNames),
  ),
  /** The element's `id` is this. */
  toHaveId: hasText<TextPattern>('toHaveId', { read: 'id' }, pattern),
  /** The value of the input, textarea or select is this. */
  toHaveValue: hasText<TextPattern>('toHaveValue', { read: 'value' }, pattern),
  /** The chosen options of a `<select multiple>` have these values. */
  toHaveValues: hasText<readonly TextPattern[]>('toHaveValues', { read: 'values' }, list),
  /** The element's ARIA role is exactly this. */
  toHaveRole: hasText<string>('toHaveRole', { read: 'role' }, text),
  /** The accessible name is this. */
  toHaveAccessibleName: accessible('toHaveAccessibleName', 'name'),
  /** The accessible description is this. */
  toHaveAccessibleDescription: accessible('toHaveAccessibleDescription', 'description'),
  /** The element is invalid, and what its `aria-errormessage` names says this. */
  toHaveAccessibleErrorMessage: accessible('toHaveAccessibleErrorMessage', 'errorMessage'),
  /** The element has the attribute; with a value, it has that value. */
  toHaveAttribute,
  /** The computed value of a CSS property is this. */
  toHaveCSS,
};
