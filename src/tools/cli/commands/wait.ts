import { forPage, inTest } from '../codegen/script';
import { command, wholeNumber } from '../command-line/definition';
import { optional, string } from '../command-line/parameters';
import { currentFrame, find, findEvenIfGone, firstShown, perform } from '../elements/targets';
import { Failure, failureOf, hasCode, usage } from '../output/failure';
import { Passwords } from '../session/passwords';
import type { Session } from '../session/session';

async function waitForTime(session: Session, time: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, time));
  // It needs no app, and must not add to the history of one that was closed.
  if (session.store.read())
    session.store.record(`await new Promise((resolve) => setTimeout(resolve, ${time}));`);
}

async function waitForElement(session: Session, target = '', text?: string, gone?: string): Promise<void> {
  const frame = await currentFrame(session);
  const matches =
    text !== undefined
      ? frame.call('getByText', Passwords.of(session).coded(text))
      : await (gone === undefined ? find(session, target) : findEvenIfGone(session, gone));
  const shown = matches && firstShown(matches, gone ?? target);
  if (!shown) return;
  try {
    await perform(session, gone ? shown.call('waitFor', { state: 'hidden' }) : shown.call('waitFor'));
  } catch (error) {
    throw hasCode(error, 'element_not_found') ? new Failure('timeout', failureOf(error).message) : error;
  }
}

/** The `wait` command. */
export const wait = command({
  name: 'wait',
  arguments: { target: { ...optional(string('target-or-ms')), json: true } },
  summary: 'Wait for an element to be visible, a time, a text, an element to go, or a condition',
  options: {
    text: string('text', 'until this text is visible'),
    gone: string('target', 'until no such element is visible'),
    fn: string('script', 'until this JavaScript gives a truthy value'),
  },
  examples: ['wait --text Saved', 'wait @e3', 'wait 1000', 'wait --gone .spinner', 'wait --fn window.ready'],
  async run(session, { target, text, gone, fn }) {
    const given = [target, text, gone, fn].filter((each) => each !== undefined);
    if (given.length !== 1 || given[0]?.trim() === '')
      throw usage('wait takes exactly one of a target, a number of milliseconds, --text, --gone and --fn');
    if (target && /^\d+$/.test(target)) return waitForTime(session, wholeNumber('the time', target));
    if (fn === undefined) return waitForElement(session, target, text, gone);
    const source = forPage(fn);
    await (await session.view()).frame.waitForFunction(source);
    session.store.record(`await frame.waitForFunction(${inTest(source, Passwords.of(session))});`);
  },
});
