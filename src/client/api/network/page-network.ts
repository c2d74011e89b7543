import { printArguments } from '../../../chain/record/print';
import { captureSite, pointAt } from '../../../chain/record/site';
import type { NetworkStep } from '../../../protocol/shapes/network';
import type { Bridge } from '../../calls/bridge';
import type { CallOptions, Method } from '../../calls/send';
import type { Listeners } from '../events/listeners';
import { source, type EventSource, type EventSources } from '../events/source';
import { waitForEvent, type EventPredicate } from '../events/wait-for-event';
import { KnownExchange } from './exchanges';
import type { Request, Response } from './request-response';
import { urlPattern } from './url-pattern';

/** A page's network events, and what a listener of each gets. */
export interface NetworkEvents {
  request: [request: Request];
  response: [response: Response];
  requestfinished: [request: Request];
  requestfailed: [request: Request];
}

/** Picks a request or a response: a glob over its whole address, a RegExp, or a function. */
export type TrafficMatcher<T> = string | RegExp | EventPredicate<T>;

function sourceOf<T>(
  step: NetworkStep,
  pick: (known: KnownExchange) => T | null,
): EventSource<{ bridge: Bridge }, [T]> {
  return source(`page.${step}`, ({ exchange, isUpdate }, { bridge }): [T] | undefined => {
    if (isUpdate) return void KnownExchange.update(bridge, exchange);
    const subject = pick(KnownExchange.of(bridge, exchange));
    return subject ? [subject] : undefined;
  });
}

/** How each of them is made. */
export const NETWORK_SOURCES: EventSources<{ bridge: Bridge }, NetworkEvents> = {
  request: sourceOf('request', ({ request }) => request),
  response: sourceOf('response', ({ response }) => response),
  requestfinished: sourceOf('requestfinished', ({ request }) => request),
  requestfailed: sourceOf('requestfailed', ({ request }) => request),
};

/** Gives the next request or response that matches. `from` is the page's method. */
export function waitForTraffic<T extends Request | Response, Context>(
  listeners: Listeners<Context>,
  step: 'request' | 'response',
  from: Method,
  matcher: TrafficMatcher<T>,
  options: CallOptions | undefined,
): Promise<T> {
  try {
    const pattern = typeof matcher === 'function' ? undefined : urlPattern(matcher);
    const predicate = pattern ? (subject: T) => pattern.test(subject.url()) : (matcher as EventPredicate<T>);
    const label = `page.${from.name}(${printArguments([matcher])})`;
    return waitForEvent(listeners, step, { ...options, predicate }, { from, label });
  } catch (error) {
    return Promise.reject(pointAt(error as Error, captureSite(from)));
  }
}
