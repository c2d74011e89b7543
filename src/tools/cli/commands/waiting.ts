import { wholeNumber, type Definition, type Options } from '../definition';
import { Failure, failureOf, hasCode, usage } from '../failure';
import { forWaiting } from '../script';
import type { Session } from '../session';
import { currentFrame, find, findEvenIfGone, firstShown, perform } from '../targets';

async function waitForScript(session: Session, script: string): Promise<void> {
  const { source, code } = forWaiting(script);
  await (await session.view()).frame.waitForFunction(source);
  session.store.record(`await frame.waitForFunction(${code});`);
}

async function waitFor(session: Session, target: string, { text, gone, fn }: Options): Promise<void> {
  if (/^\d+$/.test(target ?? '')) {
    const time = wholeNumber('the time', target);
    await new Promise((resolve) => setTimeout(resolve, time));
    // It needs no app, and must not add to the history of one that was closed.
    if (session.store.read())
      session.store.record(`await new Promise((resolve) => setTimeout(resolve, ${time}));`);
    return;
  }
  if (fn !== undefined) return waitForScript(session, fn);
  const frame = await currentFrame(session);
  const matches =
    text !== undefined
      ? frame.call('getByText', text)
      : await (gone === undefined ? find(session, target) : findEvenIfGone(session, gone));
  const shown = matches && firstShown(matches, gone ?? target);
  if (!shown) return;
  try {
    await perform(
      session,
      gone === undefined ? shown.call('waitFor') : shown.call('waitFor', { state: 'hidden' }),
    );
  } catch (error) {
    throw hasCode(error, 'element_not_found') ? new Failure('timeout', failureOf(error).message) : error;
  }
}

/** The `wait` command. */
export const waiting: Definition[] = [
  {
    usage: 'wait [target-or-ms]',
    summary: 'Wait for an element to be visible, a time, a text, an element to go, or a condition',
    options: {
      '--text <text>': 'until this text is visible',
      '--gone <target>': 'until no such element is visible',
      '--fn <script>': 'until this JavaScript gives a truthy value',
    },
    examples: [
      'wait --text Saved',
      'wait @e3',
      'wait 1000',
      'wait --gone .spinner',
      'wait --fn window.ready',
    ],
    async run(session, [target], options) {
      const given = [target, options.text, options.gone, options.fn].filter((each) => each !== undefined);
      if (given.length !== 1 || given[0]?.trim() === '')
        throw usage('wait takes exactly one of a target, a number of milliseconds, --text, --gone and --fn');
      await waitFor(session, target, options);
    },
  },
];
