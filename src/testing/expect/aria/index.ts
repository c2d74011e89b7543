import type { Locator } from '../../../client/api/locator/locator';
import type { Page } from '../../../client/api/page';
import * as check from '../../../client/calls/checks';
import { ariaCommands } from '../../../protocol/commands/page';
import { PenningError } from '../../../protocol/errors';
import { verdictOf, type MatcherOptions } from '../locator/wait';
import type { Expectation, Verdict } from '../matcher';
import type * as Parser from './parse-template';

/** A template without its blank ends and the indent of the test's source. */
function unindent(yaml: string): string {
  const text = yaml.replace(/^\s*\n/, '').trimEnd();
  return text.replace(new RegExp(`^ {0,${text.search(/[^ ]|$/)}}`, 'gm'), '');
}

/** The matcher that locators and pages share. */
export const ariaMatchers = {
  /** The accessibility tree holds what a YAML template describes. `ariaSnapshot()` gives one to start from. */
  async toMatchAriaSnapshot(
    expectation: Expectation,
    asked: Locator | Page<unknown>,
    expected: string,
    options?: MatcherOptions,
  ): Promise<Verdict> {
    if (expected === undefined || typeof expected === 'object')
      throw new PenningError(
        'unsupported',
        "toMatchAriaSnapshot keeps no snapshot files. Pass the template's text, which ariaSnapshot() gives",
      );
    const yaml = unindent(check.text('the template', expected));
    // The YAML parser is large, so it is a bundle of its own.
    const template = (require('./parse-template') as typeof Parser).parseTemplate(yaml);
    const question = {
      matcher: 'toMatchAriaSnapshot',
      written: [yaml],
      options,
      expected: `to match\n${yaml.replace(/^/gm, '  ')}`,
    };
    return await verdictOf(expectation, asked, question, (subject, assertion) =>
      subject.send(ariaCommands.assertAria, [subject.selector, template, !expectation.negated], assertion),
    );
  },
};
