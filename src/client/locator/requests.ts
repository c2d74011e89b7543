/** How a place's reads and actions reach the app. */
import { promises as files } from 'node:fs';
import { dirname } from 'node:path';
import { printArguments } from '../../chain/record/print';
import type { Snapshot, SnapshotOptions } from '../../chain/selector';
import { runCommand, type Order, type Timeout } from '../command';
import * as check from './checks';
import type { Place } from './place';

/** A public method, which names the call in a failure and marks where its stack starts. */
export type Method = Order['from'];

/** One use of a method. */
export interface Request {
  from: Method;
  command: string;
  /** The arguments as the test wrote them. */
  written?: unknown[];
  /** Checks and gives the command's own arguments. */
  args?: () => unknown[];
  options?: Timeout;
  /** Milliseconds that it spends on purpose, on top of its timeout. */
  takes?: number;
}

function orderOf({ label }: Place, { from, command, written = [], options, takes }: Request): Order {
  const shown = printArguments(written.filter((arg) => arg !== undefined));
  return { from, command, options, takes, label: `${label}.${from.name}(${shown})` };
}

/** Runs a command in the page. Unless it has `effects`, it carries on in the next document if this one goes. */
export function read<T>(place: Place, request: Request, effects = false): Promise<T> {
  const args = (): unknown[] => [place.selector, ...(request.args?.() ?? [])];
  return runCommand(place.bridge.scope(place.target), {
    ...orderOf(place, request),
    args,
    repeats: !effects,
  });
}

/** A place, as the driver takes it. */
export function subjectOf({ target, selector }: Place): object {
  return { target, selector };
}

/** Runs a command in the driver, after the chains that are queued for the page. `first` names what it acts on. */
export function drive<T>(place: Place, request: Request, first: unknown = subjectOf(place)): Promise<T> {
  const args = (): unknown[] => [first, ...(request.args?.() ?? [])];
  const after = place.bridge.scope(place.target);
  return runCommand(place.bridge.driver, { ...orderOf(place, request), args, after });
}

/** Through the driver where there is one. A server in a renderer has none, and answers by itself. */
export function look<T>(place: Place, request: Request): Promise<T> {
  return place.bridge.connection.server?.kind === 'renderer' ? read(place, request) : drive(place, request);
}

/** Snapshots that are under way together start their refs this far apart, so that two documents share none. */
const REF_GAP = 100_000;
const snapshotsUnderWay = new WeakMap<Place['bridge'], number>();

/** The accessibility tree of a place. */
export function snapshot(
  place: Place,
  from: Method,
  options: (SnapshotOptions & Timeout) | undefined,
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
    } = check.options(options, ['interactive', 'compact', 'depth', 'firstRef', 'timeout']);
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
  return look<Snapshot>(place, { from, command: 'snapshot', written: [options], args, options })
    .then(({ text, nextRef }) => {
      bridge.nextRef = Math.max(bridge.nextRef, nextRef);
      return text;
    })
    .finally(() => count(-1));
}

/** Where and how a screenshot is saved. */
export interface ScreenshotOptions extends Timeout {
  /** A file to write it to as well. Missing folders are made. */
  path?: string;
  /** Default: `jpeg` if `path` ends in .jpg or .jpeg, else `png`. */
  type?: 'png' | 'jpeg';
}

/** The format that some options ask for. */
export function formatOf({ path, type }: ScreenshotOptions = {}): string {
  check.optional(path, () => check.text('path', path));
  return check.oneOf('type', type ?? (/\.jpe?g$/i.test(path ?? '') ? 'jpeg' : 'png'), ['png', 'jpeg']);
}

/** Writes a picture where the options say, and gives it. */
export async function saved(picture: Promise<Buffer>, { path }: ScreenshotOptions = {}): Promise<Buffer> {
  const bytes = await picture;
  if (path === undefined) return bytes;
  await files.mkdir(dirname(path), { recursive: true });
  await files.writeFile(path, bytes);
  return bytes;
}

/** What a page's screenshot shows. */
export interface PageScreenshotOptions extends ScreenshotOptions {
  /** The whole document, not only the viewport. */
  fullPage?: boolean;
}

/** A picture of a page. */
export function pageScreenshot(place: Place, from: Method, options?: PageScreenshotOptions): Promise<Buffer> {
  const args = (): unknown[] => [formatOf(options), options?.fullPage ? 'document' : undefined];
  return saved(drive(place, { from, command: 'screenshot', args, options }, place.target), options);
}
