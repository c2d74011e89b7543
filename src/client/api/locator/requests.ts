/** How a place's reads and actions reach the app. */
import { randomUUID } from 'node:crypto';
import { printArguments } from '../../../chain/record/print';
import type { Snapshot, SnapshotOptions } from '../../../protocol/selectors';
import { runCommand, type Order } from '../../calls/send';
import { MASK } from '../../calls/secrets';
import { warnOfUnknownOptions } from '../../calls/unknown-options';
import type { CallOptions } from './action-options';
import * as check from '../../calls/checks';
import { knownOptions, type Owner } from './known-options';
import type { LocatorContext } from './context';
import { abortable } from '../../calls/signal';

/** A public method, which names the call in a failure and marks where its stack starts. */
export type Method = Order['from'];

/** One use of a method. */
export interface Request {
  /** Default: `locator`. */
  owner?: Owner;
  from: Method;
  command: string;
  /** The arguments as the test wrote them. */
  written?: unknown[];
  /** Checks and gives the command's own arguments. */
  args?: () => unknown[];
  options?: CallOptions;
  /** Whether `args` refuses an unknown option, so that none needs a warning. */
  strict?: boolean;
  /** Milliseconds that it spends on purpose, on top of its timeout. */
  takes?: number;
}

const ANY_TEXT = /./s;
const CHARACTER_KEY = /^(Shift\+)?(.|Key[A-Z]|Digit\d|Numpad\d)$/su;
/** The commands that enter text, and which of their first arguments count as text. */
const TYPING = new Map([
  ...['fill', 'type', 'keyType', 'insertText'].map((name) => [name, ANY_TEXT] as const),
  ...['press', 'keyPress', 'keyDown'].map((name) => [name, CHARACTER_KEY] as const),
]);

function orderOf({ label }: LocatorContext, request: Request): Order {
  const { owner = 'locator', from, command, written = [], options, strict, takes } = request;
  if (options && !strict)
    warnOfUnknownOptions(`${owner}.${from.name}`, options, knownOptions(owner, from.name));
  const shown = printArguments(written.filter((arg) => arg !== undefined));
  const call = (args: string): string => `${label}.${from.name}(${args})`;
  const [text] = written;
  const secret = typeof text === 'string' && text !== '' && TYPING.get(command)?.test(text);
  if (!secret) return { from, command, options, takes, label: call(shown) };
  return { from, command, options, takes, label: call(MASK), typed: { text, label: call(shown) } };
}

/** Runs a command in the page. Unless it has `effects`, it carries on in the next document if this one goes. */
export function read<T>(place: LocatorContext, request: Request, effects = false): Promise<T> {
  const args = (): unknown[] => [place.selector, ...(request.args?.() ?? [])];
  const order = { ...orderOf(place, request), args, repeats: !effects };
  const scope = place.bridge.scope(place.target);
  const signal = request.options?.signal;
  const send = (): Promise<T> => runCommand(scope, order);
  if (!signal || !effects) return abortable(signal, order.label, send);
  // A page's command cannot be called back, so this one is sent only once it has nothing to wait for.
  const found = { ...order, command: 'element', args: [place.selector], repeats: true };
  const whenFound = (): Promise<T> => runCommand(scope, found).then(() => (signal.throwIfAborted(), send()));
  return abortable(signal, order.label, whenFound);
}

/** A place, as the driver takes it. */
export function subjectOf({ target, selector }: LocatorContext): object {
  return { target, selector };
}

/** Runs a command in the driver, after the chains that are queued for the page. `first` names what it acts on. */
export function drive<T>(
  place: LocatorContext,
  request: Request,
  first: object = subjectOf(place),
): Promise<T> {
  const { bridge, target } = place;
  const signal = request.options?.signal;
  const abortId = signal && randomUUID();
  const args = (): unknown[] => [abortId ? { ...first, abortId } : first, ...(request.args?.() ?? [])];
  const order = { ...orderOf(place, request), args, after: bridge.scope(target) };
  // An older server has no `abort`, and an app that has gone has nothing to stop.
  const abort = { from: request.from, label: order.label, command: 'abort', args: [abortId] };
  const stop = (): void => void runCommand(bridge.aside().driver, abort).catch(() => undefined);
  const sent = abortable(signal, order.label, () => runCommand<T>(bridge.driver, order), stop);
  return TYPING.has(order.command) ? sent.then(() => undefined as T) : sent;
}

/** Through the driver where there is one. A server in a renderer has none, and answers by itself. */
export function look<T>(place: LocatorContext, request: Request): Promise<T> {
  return place.bridge.connection.server?.kind === 'renderer' ? read(place, request) : drive(place, request);
}

/** Snapshots that are under way together start their refs this far apart, so that two documents share none. */
const REF_GAP = 100_000;
const snapshotsUnderWay = new WeakMap<LocatorContext['bridge'], number>();

/** The accessibility tree of a place. */
export function snapshot(
  place: LocatorContext,
  from: Method,
  options: (SnapshotOptions & CallOptions) | undefined,
): Promise<string> {
  const { bridge } = place;
  const count = (change: number): void =>
    void snapshotsUnderWay.set(bridge, (snapshotsUnderWay.get(bridge) ?? 0) + change);
  if (snapshotsUnderWay.get(bridge)) bridge.nextRef += REF_GAP;
  const { nextRef: lowest } = bridge;
  count(1);
  const args = (): unknown[] => {
    const {
      interactive,
      compact,
      depth,
      firstRef = 1,
    } = check.options(options, ['interactive', 'compact', 'depth', 'firstRef', 'timeout', 'signal']);
    check.optional(depth, () => check.number('depth', depth, 0));
    return [
      {
        interactive,
        compact,
        depth,
        firstRef: Math.max(lowest, check.number('firstRef', firstRef, 1)),
      },
    ];
  };
  return look<Snapshot>(place, { from, command: 'snapshot', written: [options], args, options, strict: true })
    .then(({ text, nextRef }) => {
      bridge.nextRef = Math.max(bridge.nextRef, nextRef);
      return text;
    })
    .finally(() => count(-1));
}
