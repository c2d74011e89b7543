import { screenshotCommands } from '../../../protocol/commands/driver';
import { ariaCommands, documentCommands } from '../../../protocol/commands/page';
import { PenningError } from '../../../protocol/errors';
import type { Selector } from '../../../protocol/selectors';
import type { AriaSnapshotOptions } from '../../../protocol/shapes/aria';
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

/** The options of `ariaSnapshot`. */
export interface AriaOptions extends AriaSnapshotOptions, CallOptions {
  /** Playwright's other mode, `ai`, is `unsupported`: `snapshot()` gives refs. */
  mode?: 'default';
}

/** The accessibility tree of a document's body, or of an element, in Playwright's format. */
export function ariaSnapshot(context: LocatorContext, from: Method, options?: AriaOptions): Promise<string> {
  const args = (): [Selector, AriaSnapshotOptions] => {
    const {
      depth,
      boxes,
      mode = 'default',
    } = check.options(options, ['depth', 'boxes', 'mode', 'timeout', 'signal']);
    if (check.oneOf('mode', mode, ['default', 'ai']) === 'ai')
      throw new PenningError(
        'unsupported',
        "ariaSnapshot has no mode 'ai'. For a tree with refs, use snapshot()",
      );
    return [context.selector, { boxes, depth: check.optional(depth, () => check.number('depth', depth, 0)) }];
  };
  return send(context, ariaCommands.ariaSnapshot, {
    from,
    written: [options],
    args,
    options,
    optionNames: 'checked',
  });
}
