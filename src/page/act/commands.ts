import type { Handlers, Job } from '../../chain/run/job';
import { NotReady, waitUntil } from '../../chain/run/wait-until';
import type { actionSteps } from '../../protocol/commands/agent';
import { PenningError } from '../../protocol/errors';
import type { Selector } from '../../protocol/selectors';
import {
  isPointerAction,
  watchFor,
  type Action,
  type Miss,
  type Prepared,
} from '../../protocol/shapes/actions';
import { ADVICE } from '../../protocol/text/advice';
import { describe } from '../dom/describe';
import { queryAll } from '../find/query';
import { exactlyOne } from '../find/wait';
import { hold, take } from '../relay/element-tokens';
import { stepWatcher } from '../trace/watcher';
import { afterTimers } from '../waiting/clock';
import { firstPaint, nextPaint } from './first-paint';
import { paste } from './forms/paste';
import { folderRead } from './forms/upload';
import { plan } from './plans';
import { dragRegionProblem } from './pointer/aim';
import { expectChecked } from './pointer/checked';
import { Guard } from './pointer/guard';
import { realign } from './pointer/scroll';
import { throughFrame } from './pointer/through-frame';

/** The driver runs one action at a time in a page. */
let guard: Guard | undefined;
/** Waits for the box that is being clicked to have its new state. */
let becomesChecked: ((job: Job) => void | Promise<void>) | undefined;
/** Why the last `prepare` could not finish, when its checks had passed. */
let lastFailure: NotReady | undefined;

function getReady(selector: Selector, action: Action): Prepared {
  guard?.end();
  guard = becomesChecked = lastFailure = undefined;
  let planned = false;
  try {
    const element = exactlyOne(selector);
    const commit = plan(element, action);
    planned = true;
    if (!isPointerAction(action)) stepWatcher()?.acting();
    const prepared = commit();
    if (prepared.next === 'point') stepWatcher()?.acting(prepared.point);
    if (prepared.next !== 'point' || !isPointerAction(action)) return prepared;
    const watch = watchFor(action);
    if (watch) guard = new Guard(element, prepared.point, watch, () => queryAll(selector));
    if (action.to === 'check') becomesChecked = expectChecked(element, selector, action.checked);
    return prepared;
  } catch (error) {
    if (!(error instanceof NotReady)) throw error;
    if (planned) lastFailure = error;
    return { next: 'wait' };
  }
}

/** Does nothing after `deadline`. Also gives the time on this document's clock, in which the driver states that. */
function prepare(
  { realm: { clock } }: Job,
  selector: Selector,
  action: Action,
  deadline = Infinity,
): [Prepared, number] {
  return [clock.now() > deadline ? { next: 'wait' } : getReady(selector, action), clock.now()];
}

/** Waits, without acting, until `prepare` is worth another try. */
function ready(job: Job, selector: Selector, action: Action): void | Promise<void> {
  let pending = lastFailure;
  return waitUntil(job, () => {
    const fault = pending;
    // It stays the reason to report if there is no time for another try.
    if (job.remaining > 50) pending = undefined;
    if (fault) throw fault;
    // Looking may scroll, which would spoil the aim of a press that is on its way.
    if (guard?.watching) throw new NotReady('timeout', () => ({ message: 'another click has not finished' }));
    plan(exactlyOne(selector), action);
  });
}

/** Ends the guard, and says what missed its element. If nothing did and a box was `clicked`, waits for its new state. */
function endHitCheck(job: Job, clicked = false): Miss | void | Promise<void> {
  const [miss, wait] = [guard?.end(), becomesChecked];
  guard = becomesChecked = undefined;
  return miss ?? (clicked ? wait?.(job) : undefined);
}

function frameElement(job: Job, selector: Selector): number | Promise<number> {
  return waitUntil(job, () => {
    const element = exactlyOne(selector);
    if (element.matches('iframe, frame, object, embed')) return hold(element);
    const advice = element.localName === 'webview' ? `. A guest is a page: ${ADVICE.findGuest}` : '';
    throw new PenningError('invalid_argument', `${describe(element)} is not an iframe${advice}`);
  });
}

/** The page's half of the driver's actions. */
export const actionCommands: Handlers<typeof actionSteps> = {
  rest: (_job, ms) => afterTimers(ms),
  folderRead,
  firstPaint,
  nextPaint,
  hovered: () => document.documentElement.matches(':hover'),
  prepare,
  ready,
  obstacle: () => guard?.obstacle(),
  endHitCheck,
  dragRegion: (_job, point) => dragRegionProblem(point),
  paste,
  frameElement,
  realign: (_job, selector) => queryAll(selector).slice(0, 1).forEach(realign),
  throughFrame(_job, token, inner, aiming, watch) {
    const frame = take(token) as HTMLElement;
    const point = throughFrame(frame, inner, aiming);
    if (watch) {
      guard?.end();
      guard = new Guard(frame, point, watch);
    }
    return point;
  },
};
