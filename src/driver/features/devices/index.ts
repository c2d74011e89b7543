import type { Handlers, Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { deviceCommands } from '../../../protocol/commands/driver';
import type { PageTarget } from '../../../protocol/messages';
import type { MouseButton, Point } from '../../../protocol/shapes/actions';
import { UNHANDLED_INPUT, type InputTarget } from '../../input/action';
import { Devices } from '../../input/devices/devices';
import { chordOf, keyOf } from '../../input/devices/keys';
import { firstPaint } from '../../input/first-paint';
import { noteGuestInput, withGuestFocus } from '../../input/guest-focus';
import { withShortcut } from '../../input/shortcuts';
import type { Feature } from '../../pages/feature';
import { findDocument } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';
import { charactersOf, inPassword, pressKeys, typeLines } from '../fields/index';
import { refuseDragRegion } from '../pointer/hit-checks';

/** What a command does with a device. A release is always let through, or its key or button would stay down. */
type Use = 'key' | 'keyRelease' | 'button' | 'buttonRelease' | 'movement';

function unblocked(job: Job, devices: Devices): void | Promise<void> {
  return waitUntil(job, () => {
    const reason = devices.blocked();
    if (reason)
      throw new NotReady('element_not_visible', () => ({
        message: `the page could not be reached: ${reason}`,
      }));
  });
}

/** Grows a composition by one character at a time, and then commits it. */
async function compose({ job, session, devices }: InputTarget, whole: string): Promise<void> {
  let text = '';
  for (const character of whole) {
    if (job.over) return;
    text += character;
    const composition = { text, selectionStart: text.length, selectionEnd: text.length };
    await devices.handled(devices.pacer.send(session, 'Input.imeSetComposition', composition));
  }
  if (text) await devices.insertText(session, text);
}

/** The driver's commands for `page.keyboard` and `page.mouse`. Each takes the page first. */
export function devicesFeature(calls: PageCalls): Feature<typeof deviceCommands> {
  const { pages } = calls;

  function command<A extends unknown[], R extends true | void>(
    use: Use,
    send: (to: InputTarget, ...args: A) => Promise<R | undefined>,
  ): (job: Job, target: PageTarget, ...args: A) => Promise<R | undefined> {
    return async (job, target, ...args) => {
      const doc = await findDocument(calls, target, job.deadline);
      const { page } = doc;
      const { session } = page.host;
      const devices = Devices.of(pages, page);
      const presses = use === 'key' || use === 'button';
      if (presses || use === 'movement') await unblocked(job, devices);
      if (job.over) return undefined;
      job.overdue = () => UNHANDLED_INPUT;
      const deliver = async (): Promise<unknown> =>
        job.over ? undefined : send({ job, doc, session, devices }, ...args);
      const turn = async (): Promise<unknown> => {
        if (presses || use === 'movement') devices.focus(session);
        noteGuestInput(doc);
        await firstPaint(job, doc);
        if (presses && !job.over) await devices.activate();
        const keyed = use === 'key' || use === 'keyRelease';
        return keyed ? withGuestFocus(job, doc, deliver) : devices.handled(deliver());
      };
      return (await devices.painting(() => devices.inTurn(job, turn))) as R | undefined;
    };
  }

  /** Runs `send`, and gives whether a password field had the focus. That is asked only if there is `text`. */
  async function entering(
    to: InputTarget,
    text: boolean,
    send: () => Promise<void>,
  ): Promise<true | undefined> {
    const password = text ? await inPassword(to) : undefined;
    if (!to.job.over) await send();
    return password;
  }

  const commands: Handlers<typeof deviceCommands> = {
    keyDown: command('key', (to, name: string) => {
      const key = keyOf(name);
      const down = (): Promise<void> => to.devices.keyboard.down(to.session, key);
      return entering(to, key.text !== '', () => withShortcut(to, [key], down));
    }),
    keyUp: command('keyRelease', (to, name: string) => {
      const key = keyOf(name);
      return entering(to, key.text !== '', () => to.devices.keyboard.up(to.session, key));
    }),
    keyPress: command('key', (to, chord: string, delay?: number) => {
      const keys = chordOf(chord);
      const types = keys.some(({ text }) => text);
      return entering(to, types, () => pressKeys(to, keys, delay));
    }),
    keyType: command('key', async (to, text: string, delay?: number) => {
      const password = await inPassword(to);
      return (await typeLines(to, charactersOf(text), delay)) ?? password;
    }),
    insertText: command('key', (to, text: string) =>
      entering(to, true, () => to.devices.insertText(to.session, text)),
    ),
    compose: command('key', (to, text: string) => entering(to, true, () => compose(to, text))),
    mouseMove: command('movement', ({ devices, session }, to: Point, steps?: number) =>
      devices.mouse.move(session, to, steps),
    ),
    mouseDown: command('button', async (to, button?: MouseButton, count?: number) => {
      await refuseDragRegion(to, to.devices.mouse.at);
      await to.devices.mouse.down(to.session, button, count);
    }),
    mouseUp: command('buttonRelease', ({ devices, session }, button?: MouseButton, count?: number) =>
      devices.mouse.up(session, button, count),
    ),
    mouseClick: command(
      'button',
      async (to, at: Point, button?: MouseButton, count?: number, delay?: number) => {
        await refuseDragRegion(to, at);
        await to.devices.mouse.click(to.session, at, button, count, delay);
      },
    ),
    mouseWheel: command('movement', ({ devices, session }, x: number, y: number) =>
      devices.mouse.wheel(session, x, y),
    ),
  };
  return { commands, reset: () => pages.all().forEach((page) => Devices.of(pages, page).reset()) };
}
