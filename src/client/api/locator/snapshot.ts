import { screenshotCommands } from '../../../protocol/commands/driver';
import { documentCommands } from '../../../protocol/commands/page';
import type { SnapshotOptions } from '../../../protocol/shapes/pages';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type CallOptions, type Method } from '../../calls/send';
import { elementOf, hasDriver, type LocatorContext } from './context';

/** Snapshots that are under way together start their refs this far apart, so that two documents share none. */
const REF_GAP = 100_000;
const underWay = new WeakMap<Bridge, number>();

/** The accessibility tree of a document, or of an element in it. */
export async function snapshot(
  context: LocatorContext,
  from: Method,
  options?: SnapshotOptions & CallOptions,
): Promise<string> {
  const { bridge, selector } = context;
  const count = (change: number): void => void underWay.set(bridge, (underWay.get(bridge) ?? 0) + change);
  if (underWay.get(bridge)) bridge.nextRef += REF_GAP;
  const checked = (): SnapshotOptions => {
    const given = check.options(options, [
      'interactive',
      'compact',
      'depth',
      'firstRef',
      'timeout',
      'signal',
    ]);
    const { interactive, compact, depth, firstRef = 1 } = given;
    check.optional(depth, () => check.number('depth', depth, 0));
    return {
      interactive,
      compact,
      depth,
      firstRef: Math.max(bridge.nextRef, check.number('firstRef', firstRef, 1)),
    };
  };
  const request = { from, written: [options], options, optionNames: 'checked' as const };
  count(1);
  const { text, nextRef } = await (
    hasDriver(context)
      ? send(context, screenshotCommands.snapshot, {
          ...request,
          args: () => [elementOf(context), checked()],
        })
      : send(context, documentCommands.snapshot, { ...request, args: () => [selector, checked()] })
  ).finally(() => count(-1));
  bridge.nextRef = Math.max(bridge.nextRef, nextRef);
  return text;
}
