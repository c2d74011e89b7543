/** What an assertion waits for in a page. */
import type { TextPattern } from '../selectors';

/** A yes-or-no question about the one match. */
export type StateCondition =
  | {
      state:
        'attached' | 'visible' | 'enabled' | 'editable' | 'checked' | 'indeterminate' | 'empty' | 'focused';
    }
  | { state: 'inViewport'; ratio: number }
  | { state: 'hasAttribute'; name: string };

/** A text that an element has. Only `values`, those of a select's chosen options, is a list. */
export type TextSource =
  | { read: 'text' | 'innerText' | 'class' | 'id' | 'value' | 'values' }
  | { read: 'role' | 'name' | 'description' | 'errorMessage' }
  | { read: 'attribute'; name: string }
  | { read: 'css'; name: string; pseudo?: 'before' | 'after' };

/** How a text is compared. A RegExp is always tried on the text as it stands. */
export interface Comparison {
  /** What a string must be: all of the text, a part of it, or some of its words in any order. Default: `whole`. */
  extent?: 'whole' | 'part' | 'words';
  /** Trim both strings, and take each run of white space as one space. */
  normalize?: boolean;
  /** If given, it also overrides the flag of a RegExp. */
  ignoreCase?: boolean;
}

/** A question about a text of the one match; or with a list, about that of every match, in order. */
export type TextCondition = TextSource & Comparison & { expected: TextPattern | TextPattern[] };

/** A question about the matches of a locator. */
export type Condition = StateCondition | TextCondition | { count: number };

/** A question about a document. */
export type DocumentCondition = Comparison & { read: 'title' | 'url'; expected: TextPattern };

/** The answer when no element matches. Undefined if there is none, so that neither it nor its opposite holds. */
export function answerWithoutElements(condition: Condition): boolean | undefined {
  if ('count' in condition) return condition.count === 0;
  if ('state' in condition)
    return ['attached', 'visible', 'inViewport'].includes(condition.state) ? false : undefined;
  const { read, expected } = condition;
  return Array.isArray(expected) && read !== 'values' ? expected.length === 0 : undefined;
}
