import { statSync } from 'node:fs';
import { fault } from '../../../chain/run/fault';
import type { Handlers, Job } from '../../../chain/run/job';
import type { fieldCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { Action, ElementTarget } from '../../../protocol/shapes/actions';
import { act, Retry, type ReadyElement } from '../../input/action';
import { pause } from '../../input/devices/keyboard';
import { chordOf, layoutKey, type Key } from '../../input/devices/keys';
import { withShortcut } from '../../input/shortcuts';
import type { Feature } from '../../pages/feature';
import { withHandle } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';

/** Where keys go. */
export type KeyTarget = Pick<ReadyElement, 'spot' | 'session' | 'devices'>;

/** The characters of a text, as they are typed. */
export const charactersOf = (text: string): string[] => [...text.replace(/\r\n/g, '\n')];

/** Presses a chord's keys, with what they fire in the menu bar. */
export function pressKeys(calls: PageCalls, job: Job, to: KeyTarget, keys: Key[], delay = 0): Promise<void> {
  return withShortcut(calls, job, to.spot, keys, () => to.devices.keyboard.press(to.session, keys, delay));
}

/** Types each character by its key, or as an input method would where the layout has none. It stops when its call is over. */
export async function typeText(
  calls: PageCalls,
  job: Job,
  to: KeyTarget,
  characters: string[],
  delay = 0,
): Promise<void> {
  for (const character of characters) {
    if (job.over) return;
    const key = layoutKey(character);
    await (key ? pressKeys(calls, job, to, [key]) : to.devices.insertText(to.session, character));
    if (delay) await pause(delay);
  }
}

/** Runs `send`, and gives the element that got its first key or text, if that was not the one that was prepared. */
async function strayedTo(
  calls: PageCalls,
  job: Job,
  { spot }: ReadyElement,
  send: () => Promise<void>,
): Promise<string | undefined> {
  const ask = (command: 'keyVerdict' | 'endKeyGuard'): Promise<string | undefined> =>
    spot.ask(command, [], job.remaining).then(
      (other) => other ?? undefined,
      () => undefined,
    );
  let answered = false;
  // Asked first, it is answered along with the input, and before any navigation that the input starts.
  const verdict = ask('keyVerdict').finally(() => (answered = true));
  try {
    await send();
  } finally {
    if (!answered) void ask('endKeyGuard');
  }
  return verdict;
}

/**
 * Focuses an element and sends it input: `first`, which must reach it, then `rest`, for which the page may have
 * moved the focus on. Gives `true` for a password field.
 */
function sendKeys(
  calls: PageCalls,
  job: Job,
  subject: ElementTarget,
  intent: Action,
  first: (stage: ReadyElement) => Promise<void>,
  rest?: (stage: ReadyElement) => Promise<void>,
): Promise<true | undefined> {
  let strays = 0;
  return act(calls, job, subject, intent, async (stage) => {
    const { prepared } = stage;
    if (prepared.next === 'nothing') return undefined;
    const other = await strayedTo(calls, job, stage, () => first(stage));
    if (other === undefined) {
      await rest?.(stage);
      return 'password' in prepared ? prepared.password : undefined;
    }
    const reason = `it lost the focus to ${other} before the input came, which was held back`;
    // A dialog may place the focus just after it opens. Trying for longer would only outrun a page that always does.
    if (++strays === 1) return new Retry(reason);
    throw fault({ code: 'element_not_visible', message: `the element could not be reached: ${reason}` });
  });
}

async function fill(calls: PageCalls, job: Job, stage: ReadyElement, text: string): Promise<void> {
  const { spot, session, devices, prepared } = stage;
  const press = async (chord: string): Promise<void> => {
    await devices.keyboard.press(session, chordOf(chord));
    if (!devices.keyboard.intercepted || spot.page.closed || spot.page.crash) return;
    const message = `the field's text was not replaced: the app took the key ${chord} before the page got it`;
    throw fault({ code: 'element_not_visible', message });
  };
  if (prepared.next === 'editor') {
    await press('ControlOrMeta+a');
    await devices.pacer.settled();
  }
  if (text === '') return press('Delete');
  if (prepared.next !== 'insert' && (await spot.ask('paste', [text], job.remaining))) return;
  // Chromium 114 would leave a carriage return in a textarea's value, which no user can.
  await devices.insertText(session, text.replace(/\r\n?/g, '\n'));
}

function upload(calls: PageCalls, job: Job, subject: ElementTarget, files: string[]): Promise<void> {
  const folder = files.some((file) => statSync(file, { throwIfNoEntry: false })?.isDirectory());
  if (folder && files.length > 1)
    throw new PenningError('invalid_argument', 'an input takes either files or a single folder');
  const intent: Action = { to: 'upload', count: files.length, folder };
  return act(calls, job, subject, intent, async ({ spot, session, prepared }) => {
    if (prepared.next !== 'upload') return;
    await withHandle(spot, prepared.token, (objectId) =>
      session.send('DOM.setFileInputFiles', { objectId, files }),
    );
    if (!folder) return;
    await spot.ask('folderRead', [], job.remaining).catch((error: { code?: string }) => {
      // The page may well navigate once it has the files.
      if (error.code !== 'page_gone') throw error as Error;
    });
  });
}

/** The driver's commands for a locator's actions with the keyboard, and on fields. */
export function fieldsFeature(calls: PageCalls): Feature<typeof fieldCommands> {
  const commands: Handlers<typeof fieldCommands> = {
    fill: (job, subject, text, force) =>
      sendKeys(calls, job, subject, { to: 'fill', text, force }, (stage) => fill(calls, job, stage, text)),
    press(job, subject, chord, delay) {
      // A bad key fails at once, not after the wait for the element.
      const keys = chordOf(chord);
      return sendKeys(calls, job, subject, { to: 'type' }, (stage) =>
        pressKeys(calls, job, stage, keys, delay),
      );
    },
    type(job, subject, text, delay) {
      const all = charactersOf(text);
      const typing = (characters: string[]) => (stage: ReadyElement) =>
        typeText(calls, job, stage, characters, delay);
      return sendKeys(calls, job, subject, { to: 'type' }, typing(all.slice(0, 1)), typing(all.slice(1)));
    },
    upload: (job, subject, files) => upload(calls, job, subject, files),
    apply: (job, subject, intent) =>
      act(calls, job, subject, intent, ({ prepared }) =>
        Promise.resolve(prepared.next === 'nothing' ? prepared.value : undefined),
      ),
  };
  return { commands };
}
