import { captureSite, pointAt } from '../../../chain/record/site';
import { PenningError } from '../../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../../protocol/limits';
import * as check from '../../calls/checks';
import type { CallOptions, Method } from '../../calls/send';
import { abortable } from '../../calls/signal';
import { warnOfUnknownOptions } from '../../calls/unknown-options';
import { clearTimeout, setTimeout } from '../../real-time';
import type { Listeners } from './listeners';

/** Says whether an event is the one to wait for. */
export type EventPredicate<T> = (event: T) => boolean | Promise<boolean>;

/** The options of `waitForEvent`, or its predicate alone. */
export type WaitForEventOptions<T> = EventPredicate<T> | (CallOptions & { predicate?: EventPredicate<T> });

/** The public method that waits. `label` is the call as the test wrote it. */
export interface Waiter {
  from: Method;
  label: string;
}

/** Gives the next event that passes the predicate. Fails at the timeout, or as soon as none can come any more. */
export function waitForEvent<T, Context>(
  listeners: Listeners<Context>,
  name: string,
  given: WaitForEventOptions<T> | undefined,
  { from, label }: Waiter,
): Promise<T> {
  const site = captureSite(from);
  const { bridge, page, label: kind } = listeners.owner;
  const options = typeof given === 'function' ? { predicate: given } : (given ?? {});
  const { predicate, signal, timeout = bridge.timeoutIn(page) } = options;
  const stops: (() => void)[] = [];
  const stop = (): void => stops.splice(0).forEach((each) => each());
  warnOfUnknownOptions(`${kind}.${from.name}`, options, ['predicate', 'timeout', 'signal']);

  const wait = (resolve: (event: T) => void, reject: (error: unknown) => void): void => {
    if (typeof options !== 'object') throw check.wrong('options', 'an object or a function', options);
    if (predicate !== undefined && typeof predicate !== 'function')
      throw check.wrong('predicate', 'a function', predicate);
    const limit = Math.min(checkDelay('timeout', timeout) || MAX_DELAY, bridge.test?.timeLeft() ?? Infinity);
    const failed = (error: unknown): void => (stop(), reject(error));
    const fail = (code: PenningError['code'], why: string): void =>
      failed(new PenningError(code, `${label}: ${why}`));
    let refused = 0;
    const listener = (event: T): void => {
      const decide = (passed: unknown): void => (passed ? (stop(), resolve(event)) : void refused++);
      if (predicate) new Promise((pass) => pass(predicate(event))).then(decide, failed);
      else decide(true);
    };
    // A wait that is removed along with all listeners belongs to a test that has ended, and stays unsettled.
    const cutOff = (reason?: string): void => (reason === undefined ? stop() : fail('disconnected', reason));
    stops.push(listeners.add(name, { listener, failed, cutOff }));
    const ends = { crash: page !== undefined && name !== 'close', close: listeners.pinned };
    for (const [end, applies] of Object.entries(ends)) {
      const gone = (): void => fail('page_gone', `the page ${end === 'crash' ? 'crashed' : 'closed'} first`);
      if (applies && end !== name) stops.push(listeners.add(end, { listener: gone, failed }));
    }
    const timer = setTimeout(() => {
      const hint = refused
        ? `The predicate refused ${refused}`
        : 'Start to wait before the action that causes it';
      fail('timeout', `no such event came in ${limit} ms. ${hint}`);
    }, limit);
    stops.push(() => clearTimeout(timer));
    if (bridge.connection.endReason !== undefined) cutOff(bridge.connection.endReason);
  };
  const outcome = abortable(signal, label, () => new Promise<T>(wait), stop).catch((error: unknown) => {
    throw error instanceof PenningError ? pointAt(error, site) : error;
  });
  return bridge.test?.track(outcome, label, site) ?? outcome;
}
