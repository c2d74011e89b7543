import { PenningError } from '../../chain/errors';
import type { Job } from '../../chain/run/job';
import type { Command } from '../../chain/run/realm';
import type { Intent, Point, Prepared, Selector } from '../../chain/selector';
import { describe } from '../dom/describe';
import { queryAll } from '../find/query';
import { exactlyOne, poll, Unready, unready } from '../find/wait';
import { hold, take } from '../held';
import { throughFrame } from './aim';
import { firstPaint, nextPaint } from './first-paint';
import { Guard } from './guard';
import { paste } from './paste';
import { plan } from './plans';
import { checkedOf } from './pointer-plan';
import { realign } from './scroll';

/** The driver runs one action at a time in a page. */
let guard: Guard | undefined;
/** Why the last `prepare` could not finish, when its checks had passed. */
let setback: Unready | undefined;

function getReady(selector: Selector, intent: Intent): Prepared {
  guard?.end();
  guard = setback = undefined;
  let planned = false;
  try {
    const element = exactlyOne(selector);
    const commit = plan(element, intent);
    planned = true;
    const prepared = commit();
    if (prepared.next === 'point' && intent.to !== 'hover' && !intent.force) guard = new Guard(element);
    return prepared;
  } catch (error) {
    if (!(error instanceof Unready)) throw error;
    if (planned) setback = error;
    return { next: 'wait' };
  }
}

/** Does nothing after `deadline`. Also gives the time on this document's clock, in which the driver states that. */
function prepare(
  { realm: { clock } }: Job,
  selector: Selector,
  intent: Intent,
  deadline = Infinity,
): [Prepared, number] {
  return [clock.now() > deadline ? { next: 'wait' } : getReady(selector, intent), clock.now()];
}

/** Waits, without acting, until `prepare` is worth another try. */
function ready(job: Job, selector: Selector, intent: Intent): unknown {
  let pending = setback;
  return poll(job, () => {
    const fault = pending;
    // It stays the reason to report if there is no time for another try.
    if (job.remaining > 50) pending = undefined;
    if (fault) throw fault;
    // Looking may scroll, which would spoil the aim of a press that is on its way.
    if (guard?.watching) throw new Unready('timeout', () => ({ message: 'another click has not finished' }));
    plan(exactlyOne(selector), intent);
  });
}

/** Ends the guard, and gives what the press hit instead of its target. After a hit, waits for a state to be `checked`. */
function verdict(job: Job, checked?: boolean): unknown {
  const last = guard;
  guard = undefined;
  last?.end();
  if (!last || last.miss !== undefined || checked === undefined) return last?.miss;
  const { element } = last;
  return poll(job, () => {
    if (!element.isConnected || checkedOf(element) === checked) return;
    throw unready(
      'timeout',
      element,
      () => `was clicked, but did not become ${checked ? 'checked' : 'unchecked'}`,
    );
  });
}

function frameElement(job: Job, selector: Selector): unknown {
  return poll(job, () => {
    const element = exactlyOne(selector);
    if (element.matches('iframe, frame, object, embed')) return hold(element);
    const advice = element.localName === 'webview' ? '. A guest is a page: use app.findPage()' : '';
    throw new PenningError('invalid_argument', `${describe(element)} is not an iframe${advice}`);
  });
}

/** The page's half of the driver's actions. */
export const actionCommands: Record<string, Command> = {
  firstPaint,
  nextPaint,
  hovered: () => document.documentElement.matches(':hover'),
  prepare,
  ready,
  verdict,
  paste,
  frameElement,
  realign: (_job: Job, selector: Selector) => queryAll(selector).slice(0, 1).forEach(realign),
  throughFrame(_job: Job, token: number, point: Point, aiming: boolean, guarded: boolean) {
    const frame = take(token) as HTMLElement;
    if (guarded) {
      guard?.end();
      guard = new Guard(frame);
    }
    return throughFrame(frame, point, aiming);
  },
};
