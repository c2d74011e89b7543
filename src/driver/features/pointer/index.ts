import { fault } from '../../../chain/run/fault';
import type { Handlers, Job } from '../../../chain/run/job';
import type { pointerCommands } from '../../../protocol/commands/driver';
import type { ElementTarget, PointerAction, PointerOptions } from '../../../protocol/shapes/actions';
import { act, endHitChecks, Retry } from '../../input/action';
import { keyOf } from '../../input/devices/keys';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import { drag } from './drag';
import { dropFiles } from './drop-files';
import { aimingOf, missed, obstacleOf } from './hit-checks';

/** A framework may take a moment to show a checkbox's new state. */
const CHECK_WAIT = 1000;
/** With `noWaitAfter`, a page that is leaving gets no time to say where the click went, beyond what any call has. */
const BRIEF_WAIT = 0;

const UNANSWERED = {
  code: 'timeout',
  timedOut: true,
  message:
    'the click was sent, but the page has not answered since. It may be waiting for the server of a link, busy, or blocked by a dialog',
} as const;

function click(
  calls: PageCalls,
  job: Job,
  element: ElementTarget,
  options: PointerOptions,
  checked?: boolean,
): Promise<void> {
  const { button, clickCount, delay, steps = 1, force, noWaitAfter } = options;
  const keys = options.modifiers?.map(keyOf);
  const checking = checked !== undefined;
  const action: PointerAction = {
    ...aimingOf(options),
    ...(checking ? { to: 'check', checked } : { to: 'click' }),
  };
  return act(calls, job, element, action, async (ready): Promise<void | Retry> => {
    const { session, devices, prepared, top } = ready;
    if (prepared.next !== 'point') return;
    const { mouse, keyboard, pacer } = devices;
    let retry: Retry | undefined;
    const input = async (): Promise<void> => {
      await (steps > 1 ? mouse.move(session, prepared.point, steps) : mouse.jump(session, prepared.point));
      if (!force) retry = await obstacleOf(ready);
      if (!retry && !job.over) await mouse.press(session, button, clickCount, delay);
    };
    await devices.handled(keyboard.withModifiers(session, keys, input));
    if (top) mouse.restAt(top);
    if (retry) return retry;
    await pacer.settled();
    const limit = checking ? CHECK_WAIT : noWaitAfter ? BRIEF_WAIT : Infinity;
    const miss = await endHitChecks(ready, Math.min(job.remaining, limit), checking).catch(
      (error: { code?: string }) => {
        if (error.code !== 'timeout' || checking) throw error as Error;
        if (!noWaitAfter) throw fault(UNANSWERED);
      },
    );
    if (miss) throw missed('click', miss);
  });
}

function hover(calls: PageCalls, job: Job, element: ElementTarget, options: PointerOptions): Promise<void> {
  const keys = options.modifiers?.map(keyOf);
  const action: PointerAction = { ...aimingOf(options), to: 'hover' };
  return act(calls, job, element, action, async (ready): Promise<void | Retry> => {
    const { session, devices, prepared, top } = ready;
    if (prepared.next !== 'point') return;
    const { mouse, keyboard, pacer } = devices;
    await devices.handled(keyboard.withModifiers(session, keys, () => mouse.move(session, prepared.point)));
    if (top) mouse.restAt(top);
    await pacer.settled();
    const miss = await endHitChecks(ready);
    if (miss) return new Retry(miss);
  });
}

/** The driver's commands for a locator's actions with the mouse. */
export function pointerFeature(calls: PageCalls): Feature<typeof pointerCommands> {
  const commands: Handlers<typeof pointerCommands> = {
    click: (...args) => click(calls, ...args),
    hover: (...args) => hover(calls, ...args),
    dropFiles: (...args) => dropFiles(calls, ...args),
    drag: (...args) => drag(calls, ...args),
  };
  return { commands };
}
