import { fault } from '../../chain/run/fault';
import type { Job } from '../../chain/run/job';
import type { Selector } from '../../protocol/selectors';
import {
  isPointerAction,
  watchFor,
  type Action,
  type ElementTarget,
  type Miss,
  type Point,
  type Prepared,
} from '../../protocol/shapes/actions';
import type { OutgoingFailure } from '../../protocol/wire/envelopes';
import type { CdpSession } from '../cdp/session';
import type { DrivenPage } from '../pages/driven-page';
import { ifGone, type FrameDocument } from '../pages/frames/frame-document';
import { outward, withDocument } from '../pages/frames/frame-paths';
import type { PageCalls } from '../pages/page-calls';
import { Devices } from './devices/devices';
import { pause } from './devices/keyboard';
import { firstPaint, hasPainted } from './first-paint';
import { noteGuestInput, withGuestFocus } from './guest-focus';
import { prepare } from './prepare';

/** Where the input of one call goes. */
export interface InputTarget {
  job: Job;
  doc: FrameDocument;
  session: CdpSession;
  devices: Devices;
}

/** An element that is ready, and the means to act on it. */
export interface ReadyElement extends InputTarget {
  /** A `point` is in the session's viewport. */
  prepared: Prepared;
  /** The same point in the page's viewport. */
  top?: Point;
  /** The documents around the element's frame, which guard against a stray press as its own does. */
  outer: FrameDocument[];
}

/** Says that an attempt did nothing, and why, so that it can be made again. */
export class Retry {
  constructor(readonly miss?: Miss) {}
}

/** The failure of input that a page has not acknowledged in time. */
export const UNHANDLED_INPUT = {
  code: 'timeout',
  message: 'the page did not handle the input. It may be busy, or blocked by a dialog',
} as const;

/** How often to look again at what covers a frame. */
const FRAME_TICK = 10;
/** These are done within `prepare`, so a page that went during it may have seen them. */
const DONE_BY_PAGE = new Set(['select', 'blur', 'dispatch']);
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
export async function endHitChecks(
  { job, doc, outer }: ReadyElement,
  timeout = job.remaining,
  clicked = false,
): Promise<Miss | undefined> {
  // A click that was stopped cannot have made the document go.
  const ask = (each: FrameDocument, args: [clicked?: boolean]): Promise<Miss | void> =>
    each.ask('endHitCheck', args, timeout).catch(ifGone(undefined));
  const miss = (await Promise.all(outer.map((each) => ask(each, [])))).find(Boolean);
  return (await ask(doc, miss ? [] : [clicked])) ?? miss ?? undefined;
}

/** Only the drag regions of a page's top document count. */
function inDocument(doc: FrameDocument, action: Action): Action {
  return isPointerAction(action) && doc.frame.parent ? { ...action, frameless: false } : action;
}

async function attempt<T>(
  job: Job,
  doc: FrameDocument,
  selector: Selector,
  action: Action,
  finish: (ready: ReadyElement) => Promise<T | Retry>,
  commit: () => void,
): Promise<T | Retry> {
  // Its turn may have come after its caller gave up.
  if (job.over) return new Retry();
  const { session } = doc.context;
  const devices = Devices.of(doc.calls.pages, doc.page);
  const blocked = BY_HAND.has(action.to) ? devices.blocked() : undefined;
  if (blocked) return pause(FRAME_TICK).then(() => new Retry({ reason: blocked }));
  devices.focus(session);
  await devices.pacer.settled();
  noteGuestInput(doc);
  const prepared = await prepare(job, doc, selector, inDocument(doc, action), () => {
    if (DONE_BY_PAGE.has(action.to)) commit();
  });
  if (prepared.next === 'wait') return new Retry();
  const ready: ReadyElement = { job, doc, session, devices, prepared, outer: [] };
  if (prepared.next === 'point' && isPointerAction(action)) {
    const watch = watchFor(action);
    const { local, top, miss, outer } = await outward(doc, prepared.point, job.remaining, action, watch);
    ready.outer = watch ? outer : [];
    if (miss) {
      await endHitChecks(ready);
      if (action.scroll !== 'none') await doc.ask('realign', [selector], job.remaining);
      await pause(FRAME_TICK);
      return new Retry(miss);
    }
    Object.assign(ready, { top, prepared: { next: 'point', point: local } });
  }
  if (prepared.next !== 'nothing' && prepared.next !== 'upload' && !hasPainted(doc)) {
    await endHitChecks(ready);
    await firstPaint(job, doc);
    // The aim and the focus are out of date by now.
    return new Retry();
  }
  const idle = isPointerAction(action) && prepared.next === 'nothing';
  if (ACTIVATING.has(action.to) && !idle && !job.over) await devices.activate();
  if (job.over) {
    await endHitChecks(ready, 0);
    return new Retry();
  }
  commit();
  return finish(ready);
}

function unreachable(reason = 'it kept changing'): OutgoingFailure {
  return {
    code: 'element_not_visible',
    message: `the element could not be reached: ${reason}`,
    timedOut: true,
  };
}

/**
 * Waits until an element is ready for `action`, then lets `finish` send the input. The waiting happens outside the
 * page's turn, so it holds up no other action, and carries on in the next document. The input is never repeated.
 */
export async function act<T>(
  calls: PageCalls,
  job: Job,
  { target, selector }: ElementTarget,
  asked: Action,
  finish: (ready: ReadyElement) => Promise<T | Retry>,
): Promise<T> {
  const work = async (doc: FrameDocument): Promise<{ value: T } | { error: unknown }> => {
    // Why the element was last out of reach. A wait that then runs out of time knows less.
    let miss: Miss | undefined;
    for (;;) {
      let committed = false;
      const devices = Devices.of(calls.pages, doc.page);
      const aimed = isPointerAction(asked) && asked.drag !== 'target';
      const action = aimed ? { ...asked, frameless: hasDragRegions(doc.page) } : asked;
      let outcome: T | Retry;
      try {
        const once = (): Promise<T | Retry> =>
          attempt(job, doc, selector, action, finish, () => (committed = true));
        outcome = await devices.inTurn(
          job,
          KEYED.has(action.to) ? () => withGuestFocus(job, doc, once) : once,
        );
      } catch (error) {
        if (committed) return { error };
        throw error;
      }
      // Input may well close a page or make it navigate, but one that crashed may never have seen it.
      if (committed && doc.page.crash) {
        const message = `${doc.page.crash} during the action. The input may have arrived, and is not sent again`;
        return { error: fault({ code: 'page_gone', message }) };
      }
      if (!(outcome instanceof Retry)) return { value: outcome };
      // Scrolling about for a way past a cover takes the frame out of view at times. The cover is the cause.
      if (!miss?.covered || outcome.miss?.covered) miss = outcome.miss ?? miss;
      if (outcome.miss) job.overdue = () => unreachable(miss?.reason);
      else if (!job.over) await doc.ask('ready', [selector, inDocument(doc, action)], job.remaining);
      if (job.over || (job.remaining === 0 && outcome.miss)) throw fault(unreachable(miss?.reason));
    }
  };
  job.overdue = () => UNHANDLED_INPUT;
  const painted = (doc: FrameDocument): ReturnType<typeof work> =>
    Devices.of(calls.pages, doc.page).painting(() => work(doc));
  const result = await withDocument(calls, target, job.deadline, painted);
  if ('error' in result) throw result.error;
  return result.value;
}
