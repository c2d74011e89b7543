/** How a locator and its actions are described to a page. */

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

/** Queries applied in turn, starting from the document. */
export type Selector = Query[];

/** A place in CSS pixels. */
export interface Point {
  x: number;
  y: number;
}

/** A rectangle in CSS pixels. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** An option of a `<select>`. A string matches its value or its label. */
export type OptionChoice = string | { value?: string; label?: string; index?: number };

/** What a page must get ready for the driver. With `force`, the element need only be visible. */
export type Intent = { force?: boolean } & (
  | { to: 'click' | 'hover'; position?: Point; trial?: boolean }
  | { to: 'check'; checked: boolean; position?: Point; trial?: boolean }
  | { to: 'fill'; text: string }
  | { to: 'select'; choices: OptionChoice[] }
  | { to: 'upload'; count: number }
  | { to: 'focus' | 'blur' | 'type' | 'reveal' }
);

/** What is left for the driver to do, once the page has done its part. */
export type Prepared =
  /** The element is not ready; nothing was done. */
  | { next: 'wait' }
  | { next: 'nothing'; value?: unknown }
  | { next: 'point'; point: Point }
  /** The field has the focus. An `editor` must first select its own text, and then takes a `paste`. */
  | { next: 'insert' | 'paste' | 'editor' }
  | { next: 'upload'; token: number };

/** What `snapshot` shows. */
export interface SnapshotOptions {
  /** Only what can be clicked or typed into, as a flat list. */
  interactive?: boolean;
  /** Leave out containers that have no name. */
  compact?: boolean;
  /** How many levels to show. */
  depth?: number;
  /** The lowest number for a new ref. A new client passes it to keep clear of the refs of an earlier one. */
  firstRef?: number;
}

/** A snapshot, and the number of the next ref that is free. */
export interface Snapshot {
  text: string;
  nextRef: number;
}
