/** How an action is described to the driver and to a page. */
import type { PageTarget } from '../messages';
import type { Selector } from '../selectors';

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
  /** Even a hover needs the element to be enabled. */
  enabled?: boolean;
}

/** The input whose aim a page checks: a whole click, the press that starts a drag, or a move. */
export type Watch = 'click' | 'press' | 'move';

/** An action of the pointer. */
export type PointerAction = Aiming & ({ to: 'click' | 'hover' } | { to: 'check'; checked: boolean });

/** What a page checks of the input for an action, if anything. */
export function watchFor({ to, force, drag }: PointerAction): Watch | undefined {
  if (force || drag === 'target') return undefined;
  if (to !== 'hover') return 'click';
  return drag ? 'press' : 'move';
}

/** Whether an action is for the pointer. */
export function isPointerAction(action: Action): action is PointerAction {
  return action.to === 'click' || action.to === 'hover' || action.to === 'check';
}

/** What a page must get ready for the driver. With `force`, the element need only be visible. */
export type Action = { force?: boolean } & (
  | PointerAction
  | { to: 'fill'; text: string }
  | { to: 'select'; choices: OptionChoice[] }
  | { to: 'upload'; count: number; folder?: boolean }
  | { to: 'dispatch'; type: string; init?: object }
  | { to: 'focus' | 'blur' | 'type' | 'reveal' | 'selectText' }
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

/** Why input did not, or would not, reach its element. */
export interface Miss {
  reason: string;
  /** Whether another element was in the way. */
  covered?: boolean;
}

/** A mouse button. */
export type MouseButton = 'left' | 'right' | 'middle';

/** How a locator's pointer action was asked for. */
export interface PointerOptions extends Pick<Aiming, 'position' | 'force' | 'trial' | 'scroll'> {
  button?: MouseButton;
  clickCount?: number;
  delay?: number;
  modifiers?: string[];
  steps?: number;
  noWaitAfter?: boolean;
}

/** An element, as a locator names it. */
export interface ElementTarget {
  target: PageTarget;
  selector: Selector;
}

/** A file that is not on disk. */
export interface FilePayload {
  name: string;
  mimeType: string;
  base64: string;
}

/** What a file input is given: absolute paths, or contents. */
export type ChosenFiles = string[] | FilePayload[];
