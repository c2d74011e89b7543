/** How a locator is described to a page. */

/** A string matches a part, in any case, unless `exact` is set. White space is normalised first. */
export type TextPattern = string | RegExp;

/** What `getByRole` can ask of an element besides its role. */
export interface RoleOptions {
  /** The accessible name. */
  name?: TextPattern;
  /** The accessible description. */
  description?: TextPattern;
  /** Match a string `name` or `description` whole, and in its case. */
  exact?: boolean;
  level?: number;
  checked?: boolean;
  disabled?: boolean;
  expanded?: boolean;
  pressed?: boolean;
  selected?: boolean;
  /** Also match what assistive technology cannot see. */
  includeHidden?: boolean;
}

/** One step from a list of elements to the next. */
export type Query =
  | { by: 'css' | 'xpath' | 'ref'; source: string }
  | ({ by: 'role'; role: string } & RoleOptions)
  | { by: 'text' | 'label'; text: TextPattern; exact?: boolean }
  | { by: 'attribute'; name: string; text: TextPattern; exact?: boolean }
  | { by: 'nth'; index: number }
  | { by: 'and' | 'or' | 'within'; other: Selector }
  | {
      by: 'filter';
      hasText?: TextPattern;
      hasNotText?: TextPattern;
      has?: Selector;
      hasNot?: Selector;
      visible?: boolean;
    };

/** The names in the option `testIdAttribute`, which has commas between them. Undefined if it is malformed. */
export function testIdAttributes(option: unknown): string[] | undefined {
  const names = typeof option === 'string' ? option.split(',').map((name) => name.trim()) : [''];
  return names.every((name) => /^[^\s"'=<>/]+$/.test(name)) ? names : undefined;
}

/** Queries applied in turn, starting from the document. */
export type Selector = Query[];
