import type { Locator } from '../../../client/api/locator/locator';
import * as check from '../../../client/calls/checks';
import { evaluationCommands } from '../../../protocol/commands/page';
import { preview } from '../../../protocol/text/preview';
import type { Expectation, Verdict } from '../matcher';
import { verdictOf, type MatcherOptions } from './wait';

/** A property of the element, as the page's scripts see it, deep-equals this. Dots in the name lead further in. */
export async function toHaveJSProperty(
  expectation: Expectation,
  locator: Locator,
  name: string,
  value: unknown,
  options?: MatcherOptions,
): Promise<Verdict> {
  const path = check.text('the name', name).split('.');
  const question = { matcher: 'toHaveJSProperty', written: [name, value], options, expected: preview(value) };
  return await verdictOf(expectation, locator, question, (subject, assertion) =>
    subject.send(
      evaluationCommands.assertProperty,
      [subject.selector, path, value, !expectation.negated],
      assertion,
    ),
  );
}
