import { checkDelay, MAX_DELAY } from '../../protocol/limits';
import { commandStep, stepWith } from '../../chain/record/arguments';
import { rootOf } from '../../chain/record/proxy';
import { Recording } from '../../chain/record/recording';
import { captureSite, pointAt } from '../../chain/record/site';
import type { ChainScope } from './chain-scope';
import type { Typed } from './journal';

/** An option of every call that waits. */
export interface Timeout {
  /** Milliseconds to wait; 0 for no limit. Default: the app's `timeout`. */
  timeout?: number;
}

/** One of Penning's own operations, as a public method asks for it. */
export interface Order {
  /** The method itself: the stack of a failure starts at its caller. */
  from: (...args: never[]) => unknown;
  /** How the call prints in a failure. */
  label: string;
  command: string;
  /** The arguments, or a function that checks and gives them. What it throws rejects the call. */
  args?: unknown[] | (() => unknown[]);
  options?: Timeout;
  /** Milliseconds that it spends on purpose, on top of its timeout. */
  takes?: number;
  /** Whether it only looks, and so carries on in the next document if this one goes. */
  repeats?: boolean;
  /** Runs it until its result passes, as `_until` would with these arguments. */
  until?: unknown[];
  /** Text that it types, and how the call prints with that text. `label` masks it, as the field may be a password's. */
  typed?: Typed;
  /** A scope whose queued chains must run first. Those of the command's own scope always do. */
  after?: ChainScope;
}

/** Runs a command where `scope` points. */
export function runCommand<T>(scope: ChainScope, order: Order): Promise<T> {
  const { from, label, command, args = [], options, takes = 0, repeats, until, after } = order;
  const site = captureSite(from);
  try {
    const limit =
      options?.timeout === undefined ? scope.bridge.timeout : checkDelay('timeout', options.timeout);
    const timeout = Math.min((limit || MAX_DELAY) + takes, MAX_DELAY);
    const first = { ...commandStep(scope, command, typeof args === 'function' ? args() : args), repeats };
    const start = new Recording({ scope, name: label, first });
    const recording = until ? start.plus({ ...stepWith(scope, 'until', until), label: '' }) : start;
    const send = (): Promise<T> => scope.send(recording, site, timeout, order.typed) as Promise<T>;
    return after?.flush()?.then(send) ?? send();
  } catch (error) {
    return Promise.reject(pointAt(error as Error, site));
  }
}

/** A chain that starts at what a command finds. */
export function commandChain<T>(scope: ChainScope, name: string, command: string, args: unknown[]): T {
  return rootOf<T>({ scope, name, first: commandStep(scope, command, args) });
}
