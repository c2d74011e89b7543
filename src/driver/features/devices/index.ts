import type { Job } from '../../../chain/run/job';
import type { Command } from '../../../chain/run/realm';
import type { Point } from '../../../protocol/selectors';
import { findDocument } from '../../pages/frames/frame-paths';
import type { PageCalls, PageTarget } from '../../pages/page-calls';
import { Devices } from '../../input/devices/devices';
import { charactersOf, pressKeys, typeText, type KeyTarget } from '../fields/index';
import { firstPaint } from '../../input/first-paint';
import { noteGuestInput, withGuestFocus } from '../../input/guest-focus';
import { pause } from '../../input/devices/keyboard';
import { chordOf, keyOf } from '../../input/devices/keys';
import type { Button } from '../../input/devices/mouse';
import { refuseDragRegion } from '../pointer/hit-checks';
import { followFocus, withShortcut } from '../../input/shortcuts';

/** What a command does with a device. A release is always let through, or its key or button would stay down. */
type Use = 'key' | 'keyRelease' | 'button' | 'buttonRelease' | 'movement';

/** How often to look again at a window that takes no input. */
const BLOCKED_TICK = 10;
/** How long text waits to learn what has the focus. A page that is loading may not answer at all. */
const FOCUS_WAIT = 1000;

async function unblocked(job: Job, devices: Devices): Promise<void> {
  for (let reason; !job.over && (reason = devices.blocked()); await pause(BLOCKED_TICK)) {
    const message = `the page could not be reached: ${reason}`;
    job.overdue = () => ({ code: 'element_not_visible', message, timedOut: true });
  }
}

/** The driver's commands for `page.keyboard` and `page.mouse`. Each takes the page first. */
export function deviceCommands(calls: PageCalls): Record<string, Command> {
  const { pages } = calls;
  pages.resetters.push(() => pages.all().forEach((page) => Devices.of(pages, page).reset()));

  function command<A extends unknown[]>(
    use: Use,
    send: (to: KeyTarget, job: Job, ...args: A) => Promise<unknown>,
  ): Command {
    const run = async (job: Job, target: PageTarget, ...args: A): Promise<true | undefined> => {
      const spot = await findDocument(calls, target, job.deadline);
      const { page } = spot;
      const { session, guest } = page.host;
      const devices = Devices.of(pages, page);
      const presses = use === 'key' || use === 'button';
      if (presses || use === 'movement') await unblocked(job, devices);
      if (job.over) return undefined;
      job.overdue = () => ({
        code: 'timeout',
        message: 'the page did not handle the input. It may be busy, or blocked by a dialog',
      });
      const deliver = async (): Promise<unknown> =>
        job.over ? undefined : send({ spot, session, devices }, job, ...args);
      const turn = async (): Promise<unknown> => {
        if (presses || use === 'movement') devices.focus(session);
        if (guest) noteGuestInput(calls, page);
        await firstPaint(calls, job, page);
        if (presses && !job.over) await devices.activate();
        const keyed = use === 'key' || use === 'keyRelease';
        if (!keyed) return devices.handled(deliver());
        return guest ? withGuestFocus(calls, job, page, deliver) : deliver();
      };
      return (await devices.painting(() => devices.inTurn(job, turn))) === true || undefined;
    };
    return run as unknown as Command;
  }

  /** Runs `send`, and gives whether a password field had the focus. That is asked only if there is `text`. */
  async function entering(
    job: Job,
    to: KeyTarget,
    text: boolean,
    send: () => Promise<void>,
  ): Promise<boolean> {
    const wait = Math.min(FOCUS_WAIT, job.remaining / 2);
    const focus = text ? await followFocus(calls, to.spot, 'focusKind', wait).catch(() => []) : [];
    if (!job.over) await send();
    return focus.some(([, kind]) => kind === 'password');
  }

  return {
    keyDown: command('key', (to, job, name: string) => {
      const key = keyOf(name);
      const down = (): Promise<void> => to.devices.keyboard.down(to.session, key);
      return entering(job, to, key.text !== '', () => withShortcut(calls, job, to.spot, [key], down));
    }),
    keyUp: command('keyRelease', ({ devices, session }, _job, name: string) =>
      devices.keyboard.up(session, keyOf(name)),
    ),
    keyPress: command('key', (to, job, chord: string, delay?: number) => {
      const keys = chordOf(chord);
      return entering(
        job,
        to,
        keys.some(({ text }) => text),
        () => pressKeys(calls, job, to, keys, delay),
      );
    }),
    keyType: command('key', (to, job, text: string, delay?: number) =>
      entering(job, to, true, () => typeText(calls, job, to, charactersOf(text), delay)),
    ),
    insertText: command('key', (to, job, text: string) =>
      entering(job, to, true, () => to.devices.insertText(to.session, text)),
    ),
    mouseMove: command('movement', ({ devices, session }, _job, to: Point, steps?: number) =>
      devices.mouse.move(session, to, steps),
    ),
    mouseDown: command('button', async ({ spot, devices, session }, job, button?: Button, count?: number) => {
      await refuseDragRegion(calls, job, spot, devices.mouse.at);
      await devices.mouse.down(session, button, count);
    }),
    mouseUp: command('buttonRelease', ({ devices, session }, _job, button?: Button, count?: number) =>
      devices.mouse.up(session, button, count),
    ),
    mouseClick: command(
      'button',
      async ({ spot, devices, session }, job, at: Point, button?: Button, count?: number, delay?: number) => {
        await refuseDragRegion(calls, job, spot, at);
        await devices.mouse.click(session, at, button, count, delay);
      },
    ),
    mouseWheel: command('movement', ({ devices, session }, _job, x: number, y: number) =>
      devices.mouse.wheel(session, x, y),
    ),
  };
}
