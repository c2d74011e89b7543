/** The commands that a test sends to a page. Their handlers are in src/page. */
import type { Selector } from '../selectors';
import type { Box } from '../shapes/actions';
import type { AriaSnapshotOptions, AriaTemplate } from '../shapes/aria';
import type { Condition, DocumentCondition } from '../shapes/conditions';
import type { Snapshot, SnapshotOptions, WaitUntil } from '../shapes/pages';
import { command, commandTable } from './command';

/** A function of the test, which travels as source. */
export type TestFunction = (...args: unknown[]) => unknown;
/** What `locator.waitFor` waits for. */
export type ElementState = 'attached' | 'detached' | 'visible' | 'hidden';

type Read<Result> = (selector: Selector) => Result;

/** The reads of a locator. Each has a method of the same name. */
export const locatorReads = commandTable('page', {
  textContent: command<Read<string | null>>({ repeats: true }),
  innerText: command<Read<string>>({ repeats: true }),
  innerHTML: command<Read<string>>({ repeats: true }),
  inputValue: command<Read<string>>({ repeats: true }),
  getAttribute: command<(selector: Selector, name: string) => string | null>({ repeats: true }),
  isEnabled: command<Read<boolean>>({ repeats: true }),
  isEditable: command<Read<boolean>>({ repeats: true }),
  isChecked: command<Read<boolean>>({ repeats: true }),
  boundingBox: command<Read<Box | null>>({ repeats: true }),
  waitFor: command<(selector: Selector, state: ElementState) => void>({ repeats: true }),
  isVisible: command<Read<boolean>>({ repeats: true, immediate: true }),
  count: command<Read<number>>({ repeats: true, immediate: true }),
  allTextContents: command<Read<string[]>>({ repeats: true, immediate: true }),
  allInnerTexts: command<Read<string[]>>({ repeats: true, immediate: true }),
});

/** The commands about a whole document. */
export const documentCommands = commandTable('page', {
  title: command<() => string>({ repeats: true, anyDocument: true }),
  url: command<() => string>({ repeats: true, anyDocument: true }),
  waitForURL: command<(pattern: RegExp, state?: WaitUntil) => void>({ repeats: true, anyDocument: true }),
  loadState: command<(state: WaitUntil) => void>({ repeats: true }),
  snapshot: command<(selector: Selector, options: SnapshotOptions) => Snapshot>({ repeats: true }),
});

/** Each waits until the answer to its condition is `wanted`. A timeout's message tells what was seen last. */
export const assertionCommands = commandTable('page', {
  assertElements: command<(selector: Selector, condition: Condition, wanted: boolean) => void>({
    repeats: true,
  }),
  /** Gives the text that was compared. */
  assertDocument: command<(condition: DocumentCondition, wanted: boolean) => string>({
    repeats: true,
    anyDocument: true,
  }),
});

/** The commands for aria snapshots. An empty selector stands for the body. */
export const ariaCommands = commandTable('page', {
  ariaSnapshot: command<(selector: Selector, options: AriaSnapshotOptions) => string>({ repeats: true }),
  /** Waits until whether the tree matches is as `wanted`. A timeout's message shows the tree. */
  assertAria: command<(selector: Selector, template: AriaTemplate, wanted: boolean) => void>({
    repeats: true,
  }),
});

/** The commands that both of a document's agents have. All but `loaded` give the test's code the page's objects. */
export const evaluationCommands = commandTable('page', {
  /** Replies once the document takes calls. */
  loaded: command<() => true>({ repeats: true, anyDocument: true }),
  evaluate: command<(fn: TestFunction, ...args: unknown[]) => unknown>({ pageWorld: true }),
  pollFunction: command<(fn: TestFunction, arg: unknown, interval: number) => unknown>({
    repeats: true,
    pageWorld: true,
  }),
  element: command<Read<unknown>>({ repeats: true, pageWorld: true }),
  /** For an event whose `init` holds objects of the page, such as a `DataTransfer`. */
  dispatchOn: command<(selector: Selector, type: string, init?: object) => void>({ pageWorld: true }),
  /** Makes `ref`, which starts with `pin-`, a name of this element for selectors. */
  pin: command<(element: unknown, ref: string) => void>({ pageWorld: true }),
  /** As `assertElements`, for whether the value at a path from the element equals `expected`. */
  assertProperty: command<(selector: Selector, path: string[], expected: unknown, wanted: boolean) => void>({
    repeats: true,
    pageWorld: true,
  }),
  evaluateOn: command<(selector: Selector, fn: TestFunction, arg: unknown) => unknown>({ pageWorld: true }),
  evaluateAll: command<(selector: Selector, fn: TestFunction, arg: unknown) => unknown>({ pageWorld: true }),
});
