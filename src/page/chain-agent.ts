/**
 * The agent that runs chains and `evaluate` in the page's own world, or in a preload's. The page can replace any global
 * there, so it gets its elements, timers and built-in classes from the isolated world, through the portal.
 * This file is the entry of one script, which evaluates to its exports.
 */
import { Fault } from '../chain/run/fault';
import type { Clock, Realm } from '../chain/run/realm';
import { NotReady } from '../chain/run/wait-until';
import type { Selector } from '../protocol/selectors';
import { guestCommands } from './act/keyboard/guests';
import { pageRoot, relayed } from './relay/deliveries';
import { evaluationHandlers } from './worlds/evaluate';
import { ask, askAbout, newEvent, once } from './worlds/portal';

function find(selector: Selector, one: boolean): Element[] {
  const found = ask('find', selector, one) ?? 0;
  if (typeof found === 'number')
    return [...Array(found).keys()].map((index) => ask('element', index) as Element);
  throw new (found.passing ? NotReady : Fault)(found.code, () => ask('explain', selector) ?? { message: '' });
}

const pin = (ref: string, element: Element): void => askAbout(element, 'pin', ref);

function realmOf(id: string): Realm {
  let wakes = 0;
  const wake = (task: () => void, ms?: number): (() => void) => {
    const type = `penning:${id}:${++wakes}`;
    const stop = once(type, task);
    ask('wake', type, ms);
    return () => (stop(), ask('cancel', type));
  };
  const clock: Clock = { now: () => newEvent('Event').timeStamp, after: (ms, task) => wake(task, ms) };
  const commands = { ...evaluationHandlers(find, pin), ...guestCommands };
  return { clock, root: pageRoot, commands, onChange: wake };
}

/** Installs the agent for the driver, which has put the other one in first. */
export function installRelayed(name: string, id: string, binding: (text: string) => void): void {
  relayed(name, id, binding, realmOf(id))?.();
}
