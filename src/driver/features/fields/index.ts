import { statSync } from 'node:fs';
import { fault } from '../../../chain/run/fault';
import type { Handlers, Job } from '../../../chain/run/job';
import type { fieldCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { Action, ChosenFiles, ElementTarget } from '../../../protocol/shapes/actions';
import { act, Retry, type InputTarget, type ReadyElement } from '../../input/action';
import { pause } from '../../input/devices/keyboard';
import { chordOf, layoutKey, type Key } from '../../input/devices/keys';
import { followFocus, withShortcut } from '../../input/shortcuts';
import type { Feature } from '../../pages/feature';
import { ifGone } from '../../pages/frames/frame-document';
import { withHandle } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';
import { arePaths, setFiles } from './file-payloads';

/** How long text waits to learn what has the focus. A page that is loading may not answer at all. */
const FOCUS_WAIT = 1000;

/** Gives `true` if a password field has the focus. */
export async function inPassword({ job, doc }: InputTarget): Promise<true | undefined> {
  const focus = await followFocus(doc, 'focusKind', Math.min(FOCUS_WAIT, job.remaining / 2)).catch(() => []);
  return focus.some(([, kind]) => kind === 'password') || undefined;
}

/** The characters of a text, as they are typed. */
export const charactersOf = (text: string): string[] => [...text.replace(/\r\n/g, '\n')];

/** Presses a chord's keys, with what they fire in the menu bar. */
export function pressKeys(to: InputTarget, keys: Key[], delay = 0): Promise<void> {
  return withShortcut(to, keys, () => to.devices.keyboard.press(to.session, keys, delay));
}

/** Types each character by its key, or as an input method would where the layout has none. It stops when its call is over. */
async function typeText(to: InputTarget, characters: string[], delay = 0): Promise<void> {
  for (const character of characters) {
    if (to.job.over) return;
    const key = layoutKey(character);
    await (key ? pressKeys(to, [key]) : to.devices.insertText(to.session, character));
    if (delay) await pause(delay);
  }
}

/** As `typeText`, and gives `true` if a line ended in a password field. The page may move the focus there on the way. */
export async function typeLines(to: InputTarget, characters: string[], delay = 0): Promise<true | undefined> {
  let password: true | undefined;
  for (const [at, character] of characters.entries()) {
    if (to.job.over) break;
    if (!/[\r\n]/.test(character) && /[\r\n]/.test(characters[at + 1] ?? '\n'))
      password ??= await inPassword(to);
    await typeText(to, [character], delay);
  }
  return password;
}

/** Runs `send`, and gives the element that got its first key or text, if that was not the one that was prepared. */
async function strayedTo({ job, doc }: ReadyElement, send: () => Promise<void>): Promise<string | undefined> {
  const ask = (command: 'strayKeyTarget' | 'endKeyGuard'): Promise<string | undefined> =>
    doc.ask(command, [], job.remaining).then(
      (other) => other ?? undefined,
      () => undefined,
    );
  let answered = false;
  // Asked first, it is answered along with the input, and before any navigation that the input starts.
  const verdict = ask('strayKeyTarget').finally(() => (answered = true));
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
  element: ElementTarget,
  action: Action,
  first: (ready: ReadyElement) => Promise<void>,
  rest?: (ready: ReadyElement) => Promise<true | undefined>,
): Promise<true | undefined> {
  let strays = 0;
  return act(calls, job, element, action, async (ready) => {
    const { prepared } = ready;
    if (prepared.next === 'nothing') return undefined;
    const other = await strayedTo(ready, () => first(ready));
    if (other === undefined)
      return (await rest?.(ready)) ?? ('password' in prepared ? prepared.password : undefined);
    const reason = `it lost the focus to ${other} before the input came, which was held back`;
    // A dialog may place the focus just after it opens. Trying for longer would only outrun a page that always does.
    if (++strays === 1) return new Retry({ reason });
    throw fault({ code: 'element_not_visible', message: `the element could not be reached: ${reason}` });
  });
}

async function fill(ready: ReadyElement, text: string): Promise<void> {
  const { job, doc, session, devices, prepared } = ready;
  const press = async (chord: string): Promise<void> => {
    await devices.keyboard.press(session, chordOf(chord));
    if (!devices.keyboard.intercepted || doc.page.closed || doc.page.crash) return;
    const message = `the field's text was not replaced: the app took the key ${chord} before the page got it`;
    throw fault({ code: 'element_not_visible', message });
  };
  if (prepared.next === 'editor') {
    await press('ControlOrMeta+a');
    await devices.pacer.settled();
  }
  if (text === '') return press('Delete');
  if (prepared.next !== 'insert' && (await doc.ask('paste', [text], job.remaining))) return;
  // Chromium 114 would leave a carriage return in a textarea's value, which no user can.
  await devices.insertText(session, text.replace(/\r\n?/g, '\n'));
}

function upload(calls: PageCalls, job: Job, element: ElementTarget, files: ChosenFiles): Promise<void> {
  const folder =
    arePaths(files) && files.some((file) => statSync(file, { throwIfNoEntry: false })?.isDirectory());
  if (folder && files.length > 1)
    throw new PenningError('invalid_argument', 'an input takes either files or a single folder');
  const action: Action = { to: 'upload', count: files.length, folder };
  return act(calls, job, element, action, async ({ doc, session, prepared }) => {
    if (prepared.next !== 'upload') return;
    await withHandle(doc, prepared.token, (objectId) => setFiles(session, objectId, files));
    // The page may well navigate once it has the files.
    if (folder) await doc.ask('folderRead', [], job.remaining).catch(ifGone(undefined));
  });
}

/** The driver's commands for a locator's actions with the keyboard, and on fields. */
export function fieldsFeature(calls: PageCalls): Feature<typeof fieldCommands> {
  const commands: Handlers<typeof fieldCommands> = {
    fill: (job, element, text, force) =>
      sendKeys(calls, job, element, { to: 'fill', text, force }, (ready) => fill(ready, text)),
    press(job, element, chord, delay) {
      // A bad key fails at once, not after the wait for the element.
      const keys = chordOf(chord);
      return sendKeys(calls, job, element, { to: 'type' }, (ready) => pressKeys(ready, keys, delay));
    },
    type(job, element, text, delay) {
      const all = charactersOf(text);
      const first = (ready: ReadyElement): Promise<void> => typeText(ready, all.slice(0, 1), delay);
      return sendKeys(calls, job, element, { to: 'type' }, first, (ready) =>
        typeLines(ready, all.slice(1), delay),
      );
    },
    upload: (job, element, files) => upload(calls, job, element, files),
    apply: (job, element, action) =>
      act(calls, job, element, action, ({ prepared }) =>
        Promise.resolve(prepared.next === 'nothing' ? prepared.value : undefined),
      ),
  };
  return { commands };
}
