import { captureSite, pointAt } from '../../../chain/record/site';
import type { PenningError } from '../../../protocol/errors';
import * as check from '../../calls/checks';
import type { Method } from '../../calls/send';
import type { Entry, Listeners } from './listeners';

/** Adds a test's listener for `on` or `once`. If its events cannot come, the test fails at the line that added it. */
export function listen<Context>(
  listeners: Listeners<Context>,
  from: Method,
  name: string,
  listener: unknown,
): void {
  if (typeof listener !== 'function') throw check.wrong('the listener', 'a function', listener);
  const site = captureSite(from);
  const failed = (error: PenningError): void => {
    // What has gone has no more events to miss.
    if (error.code !== 'disconnected' && error.code !== 'page_gone')
      listeners.owner.bridge.events.fail(pointAt(error, site));
  };
  listeners.add(name, { listener: listener as Entry['listener'], once: from.name === 'once', failed });
}
