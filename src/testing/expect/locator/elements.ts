import type { Locator } from '../../../client/api/locator/locator';
import { assertionCommands } from '../../../protocol/commands/page';
import type { Condition } from '../../../protocol/shapes/conditions';
import type { Expectation, Verdict } from '../matcher';
import { verdictOf, type Question } from './wait';

/** @internal Waits until the answer to a condition is `wanted`; under `.not`, until it is the opposite. */
export function assertElements(
  expectation: Expectation,
  locator: Locator,
  question: Question,
  condition: Condition,
  wanted = true,
): Promise<Verdict> {
  const answer = wanted !== expectation.negated;
  return verdictOf(expectation, locator, question, (subject, assertion) =>
    subject.send(assertionCommands.assertElements, [subject.selector, condition, answer], assertion),
  );
}
