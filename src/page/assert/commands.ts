import { Fault } from '../../chain/run/fault';
import type { Handlers } from '../../chain/run/job';
import { NotReady, waitUntil } from '../../chain/run/wait-until';
import type { assertionCommands } from '../../protocol/commands/page';
import type { Selector } from '../../protocol/selectors';
import { answerWithoutElements, type Condition, type TextCondition } from '../../protocol/shapes/conditions';
import { printTexts } from '../../protocol/text/print-texts';
import { controlOf } from '../dom/state';
import { normalize } from '../dom/text';
import { matchesCss } from '../dom/tree';
import { nearestCandidates } from '../find/candidates';
import { queryAll } from '../find/query';
import { ambiguity } from '../find/wait';
import { stepWatcher } from '../trace/watcher';
import { matches, matchesList } from './compare';
import { stateOf, type Finding } from './states';
import { textOf } from './texts';

const received = (seen: () => string, hint?: () => string | undefined): NotReady =>
  new NotReady('timeout', () => ({ message: `Received: ${seen()}`, hint: hint?.() }));

function settle([holds, seen]: Finding, wanted: boolean): void {
  if (holds !== wanted) throw received(seen);
}

function compareTexts(elements: Element[], condition: TextCondition): Finding {
  const { expected, read } = condition;
  const texts = elements.flatMap((element) => textOf(element, condition));
  const holds = Array.isArray(expected)
    ? matchesList(texts, expected, condition)
    : matches(texts[0] ?? null, expected, condition);
  const seen = (): string => {
    if (read === 'value' && elements.some((each) => matchesCss(controlOf(each), '[type=password i]')))
      return `a password of length ${texts[0]?.length}`;
    // Each is shown as it was compared.
    const spaced = condition.normalize && [expected].flat().every((each) => typeof each === 'string');
    const shown = texts.map((text) => (spaced ? normalize(text ?? '') : (text ?? '')));
    if (texts[0] === null) return 'no such attribute';
    return printTexts(Array.isArray(expected) ? shown : (shown[0] ?? ''));
  };
  return [holds, seen];
}

function attempt(selector: Selector, condition: Condition, wanted: boolean): void | Promise<void> {
  const elements = queryAll(selector);
  stepWatcher()?.found(elements);
  const [element] = elements;
  if (!element) {
    if (answerWithoutElements(condition) === wanted) return;
    throw received(
      () => ('count' in condition ? '0' : 'no element matches'),
      () => nearestCandidates(selector),
    );
  }
  if ('count' in condition)
    return settle([elements.length === condition.count, () => String(elements.length)], wanted);
  const aboutAll = 'read' in condition && Array.isArray(condition.expected) && condition.read !== 'values';
  if (elements.length > 1 && !aboutAll) throw new Fault('element_ambiguous', () => ambiguity(elements));
  const finding = 'read' in condition ? compareTexts(elements, condition) : stateOf(element, condition);
  return Array.isArray(finding) ? settle(finding, wanted) : finding.then((found) => settle(found, wanted));
}

/** The handlers that wait for an assertion. */
export const assertions: Handlers<typeof assertionCommands> = {
  assertElements: (job, selector, condition, wanted) =>
    waitUntil(job, () => attempt(selector, condition, wanted)),
  assertDocument: (job, condition, wanted) =>
    waitUntil(job, () => {
      const text = condition.read === 'url' ? location.href : document.title;
      settle([matches(text, condition.expected, condition), () => printTexts(text)], wanted);
      return text;
    }),
};
