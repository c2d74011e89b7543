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

/** How the pointer is to meet an element. */
export interface Aiming {
  position?: Point;
  force?: boolean;
  trial?: boolean;
  scroll?: 'auto' | 'none';
  /** Whether this document's drag regions move its window. */
  frameless?: boolean;
  /** Which end of a drag the element is. */
  drag?: 'source' | 'target';
}

/** The input whose aim a page checks: a whole click, the press that starts a drag, or a move. */
export type Watch = 'click' | 'press' | 'move';

/** An action of the pointer. */
export type PointerAction = Aiming & ({ to: 'click' | 'hover' } | { to: 'check'; checked: boolean });

/** What a page checks of the input for an intent, if anything. */
export function watchFor({ to, force, drag }: PointerAction): Watch | undefined {
  if (force || drag === 'target') return undefined;
  if (to !== 'hover') return 'click';
  return drag ? 'press' : 'move';
}

/** Whether an intent is for the pointer. */
export function isPointerAction(intent: Action): intent is PointerAction {
  return intent.to === 'click' || intent.to === 'hover' || intent.to === 'check';
}

/** What a page must get ready for the driver. With `force`, the element need only be visible. */
export type Action = { force?: boolean } & (
  | PointerAction
  | { to: 'fill'; text: string }
  | { to: 'select'; choices: OptionChoice[] }
  | { to: 'upload'; count: number; folder?: boolean }
  | { to: 'focus' | 'blur' | 'type' | 'reveal' }
);

/** What is left for the driver to do, once the page has done its part. */
export type Prepared =
  /** The element is not ready; nothing was done. */
  | { next: 'wait' }
  | { next: 'nothing'; value?: unknown }
  | { next: 'point'; point: Point }
  /** The field has the focus. An `editor` must first select its own text, and then takes a `paste`. */
  | { next: 'insert' | 'paste' | 'editor'; password?: true }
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
