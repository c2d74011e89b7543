import { fault } from '../../chain/run/fault';
import type { Job } from '../../chain/run/job';
import type { Selector } from '../../protocol/selectors';
import {
  isPointerAction,
  watchFor,
  type Action,
  type ElementTarget,
  type Point,
  type Prepared,
} from '../../protocol/shapes/actions';
import type { OutgoingFailure } from '../../protocol/wire/envelopes';
import type { CdpSession } from '../cdp/session';
import type { DrivenPage } from '../pages/driven-page';
import type { FrameDocument } from '../pages/frames/frame-document';
import { outward, withDocument } from '../pages/frames/frame-paths';
import type { PageCalls } from '../pages/page-calls';
import { Devices } from './devices/devices';
import { pause } from './devices/keyboard';
import { firstPaint, hasPainted } from './first-paint';
import { noteGuestInput, withGuestFocus } from './guest-focus';
import { prepare } from './prepare';

/** An element that is ready, and the means to act on it. */
export interface ReadyElement {
  spot: FrameDocument;
  session: CdpSession;
  devices: Devices;
  /** A `point` is in the session's viewport. */
  prepared: Prepared;
  /** The same point in the page's viewport. */
  top?: Point;
  /** The documents around the element's frame, which guard against a stray press as its own does. */
  outer: FrameDocument[];
}

/** Says that an attempt did nothing, and why, so that it can be made again. */
export class Retry {
  constructor(readonly reason?: string) {}
}

/** How often to look again at what covers a frame. */
const FRAME_TICK = 10;
/** These are done within `prepare`, so a page that went during it may have seen them. */
const DONE_BY_PAGE = new Set(['select', 'blur']);
/** These send keys. */
const KEYED = new Set(['fill', 'type']);
/** A person could not do these behind a modal window. */
const BY_HAND = new Set(['click', 'check', 'hover', 'fill', 'type', 'select', 'upload']);
/** These give their window the focus. */
const ACTIVATING = new Set(['click', 'check', 'fill', 'type', 'select']);

/** Whether a page's drag regions move its window. */
export function hasDragRegions({ host }: DrivenPage): boolean {
  return !host.guest && host.frameless?.() === true;
}

/** Ends the guards of some input, and says what missed its element. Once a box is `clicked`, also waits for its state. */
export async function verdictOf(
  calls: PageCalls,
  { spot, outer }: ReadyElement,
  timeout: number,
  clicked = false,
): Promise<string | undefined> {
  const ask = (each: FrameDocument, args: [clicked?: boolean]): Promise<string | void> =>
    each.ask('verdict', args, timeout).catch((error: { code?: string }) => {
      // A click that was stopped cannot have made the document go.
      if (error.code !== 'page_gone') throw error as Error;
      return undefined;
    });
  const miss = (await Promise.all(outer.map((each) => ask(each, [])))).find(Boolean);
  return (await ask(spot, miss ? [] : [clicked])) ?? miss ?? undefined;
}

/** Only the drag regions of a page's top document count. */
function inDocument(spot: FrameDocument, intent: Action): Action {
  return isPointerAction(intent) && spot.frame.parent ? { ...intent, frameless: false } : intent;
}

async function attempt<T>(
  calls: PageCalls,
  job: Job,
  spot: FrameDocument,
  selector: Selector,
  intent: Action,
  finish: (stage: ReadyElement) => Promise<T | Retry>,
  commit: () => void,
): Promise<T | Retry> {
  // Its turn may have come after its caller gave up.
  if (job.over) return new Retry();
  const { session } = spot.context;
  const devices = Devices.of(calls.pages, spot.page);
  const blocked = BY_HAND.has(intent.to) ? devices.blocked() : undefined;
  if (blocked) return pause(FRAME_TICK).then(() => new Retry(blocked));
  devices.focus(session);
  await devices.pacer.settled();
  if (spot.page.host.guest) noteGuestInput(calls, spot.page);
  const prepared = await prepare(calls, job, spot, [selector, inDocument(spot, intent)], () => {
    if (DONE_BY_PAGE.has(intent.to)) commit();
  });
  if (prepared.next === 'wait') return new Retry();
  const stage: ReadyElement = { spot, session, devices, prepared, outer: [] };
  if (prepared.next === 'point' && isPointerAction(intent)) {
    const watch = watchFor(intent);
    const { local, top, cover, outer } = await outward(
      calls,
      spot,
      prepared.point,
      job.remaining,
      intent,
      watch,
    );
    stage.outer = watch ? outer : [];
    if (cover !== undefined) {
      await verdictOf(calls, stage, job.remaining);
      if (intent.scroll !== 'none') await spot.ask('realign', [selector], job.remaining);
      await pause(FRAME_TICK);
      return new Retry(cover);
    }
    Object.assign(stage, { top, prepared: { next: 'point', point: local } });
  }
  if (prepared.next !== 'nothing' && prepared.next !== 'upload' && !hasPainted(calls, spot.page)) {
    await verdictOf(calls, stage, job.remaining);
    await firstPaint(calls, job, spot.page);
    // The aim and the focus are out of date by now.
    return new Retry();
  }
  const idle = isPointerAction(intent) && prepared.next === 'nothing';
  if (ACTIVATING.has(intent.to) && !idle && !job.over) await devices.activate();
  if (job.over) {
    await verdictOf(calls, stage, 0);
    return new Retry();
  }
  commit();
  return finish(stage);
}

function unreachable(reason = 'it kept changing'): OutgoingFailure {
  return {
    code: 'element_not_visible',
    message: `the element could not be reached: ${reason}`,
    timedOut: true,
  };
}

/**
 * Waits until an element is ready for `intent`, then lets `finish` send the input. The waiting happens outside the
 * page's turn, so it holds up no other action, and carries on in the next document. The input is never repeated.
 */
export function act<T>(
  calls: PageCalls,
  job: Job,
  { target, selector }: ElementTarget,
  asked: Action,
  finish: (stage: ReadyElement) => Promise<T | Retry>,
): Promise<T> {
  const work = async (spot: FrameDocument): Promise<{ value: T } | { error: unknown }> => {
    // Why the element was last out of reach. A wait that then runs out of time knows less.
    let reason: string | undefined;
    for (;;) {
      let committed = false;
      const devices = Devices.of(calls.pages, spot.page);
      const aimed = isPointerAction(asked) && asked.drag !== 'target';
      const intent = aimed ? { ...asked, frameless: hasDragRegions(spot.page) } : asked;
      let outcome: T | Retry;
      try {
        const once = (): Promise<T | Retry> =>
          attempt(calls, job, spot, selector, intent, finish, () => (committed = true));
        const needsFocus = spot.page.host.guest && KEYED.has(intent.to);
        outcome = await devices.inTurn(
          job,
          needsFocus ? () => withGuestFocus(calls, job, spot.page, once) : once,
        );
      } catch (error) {
        if (committed) return { error };
        throw error;
      }
      // Input may well close a page or make it navigate, but one that crashed may never have seen it.
      if (committed && spot.page.crash) {
        const message = `${spot.page.crash} during the action. The input may have arrived, and is not sent again`;
        return { error: fault({ code: 'page_gone', message }) };
      }
      if (!(outcome instanceof Retry)) return { value: outcome };
      // Scrolling about for a way past a cover takes the frame out of view at times. The cover is the cause.
      if (!reason?.includes('covered') || outcome.reason?.includes('covered'))
        reason = outcome.reason ?? reason;
      if (outcome.reason !== undefined) job.overdue = () => unreachable(reason);
      if (outcome.reason === undefined && !job.over)
        await spot.ask('ready', [selector, inDocument(spot, intent)], job.remaining);
      if (job.over || (job.remaining === 0 && outcome.reason !== undefined)) throw fault(unreachable(reason));
    }
  };
  job.overdue = () => ({
    code: 'timeout',
    message: 'the page did not handle the input. It may be busy, or blocked by a dialog',
  });
  const painted = (spot: FrameDocument): ReturnType<typeof work> =>
    Devices.of(calls.pages, spot.page).painting(() => work(spot));
  return withDocument(calls, target, job.deadline, painted).then((result) => {
    if ('error' in result) throw result.error;
    return result.value;
  });
}
