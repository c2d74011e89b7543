import { Fault } from '../../chain/run/fault';
import { NotReady } from '../../chain/run/wait-until';
import type { ErrorCode } from '../../protocol/errors';
import type { Selector } from '../../protocol/selectors';
import { ADVICE } from '../../protocol/text/advice';
import { describe, listing } from '../dom/describe';
import { stepWatcher } from '../trace/watcher';
import { nearestCandidates } from './candidates';
import { queryAll } from './query';
import { elementOfRef } from './refs';

/** An `Unready` about an element. */
export function notReady(code: ErrorCode, element: Element, problem: () => string): NotReady {
  return new NotReady(code, () => ({ message: `${describe(element)} ${problem()}` }));
}

/** What to say of several matches where one is needed. */
export function ambiguity(found: Element[]): { message: string; hint: string } {
  return {
    message: `${found.length} elements match, and exactly one must`,
    hint: `${listing('They are:', found, describe)}\n${ADVICE.narrowLocator}`,
  };
}

/** The match, if there is one. More than one is never guessed between. */
export function atMostOne(selector: Selector): Element | undefined {
  const found = queryAll(selector);
  stepWatcher()?.found(found);
  if (found.length < 2) return found[0];
  throw new NotReady('element_ambiguous', () => ambiguity(found));
}

/** The one match. */
export function exactlyOne(selector: Selector): Element {
  const found = atMostOne(selector);
  if (found) return found;
  const [first] = selector;
  if (first?.by === 'ref' && !elementOfRef(first.source)) {
    const message = first.source.startsWith('pin-')
      ? 'Element is not attached to the DOM. A locator would find the one that replaced it'
      : `the ref @${first.source} is stale or unknown: its element is not in this document. Take a new snapshot`;
    throw new Fault('element_not_found', () => ({ message }));
  }
  throw new NotReady('element_not_found', () => ({
    message: 'no element matches',
    hint: nearestCandidates(selector),
  }));
}
