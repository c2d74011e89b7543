import { tagOf } from '../../protocol/codec/classify';
import { clockCommands, type ClockChange } from '../../protocol/commands/main';
import type { Bridge } from '../calls/bridge';
import * as check from '../calls/checks';
import { send, type Method } from '../calls/send';

/** A moment: milliseconds since 1970, a text that `Date` reads, or a `Date`. */
export type ClockTime = number | string | Date;

function timeOf(time: unknown): number {
  const readable = typeof time === 'number' || typeof time === 'string' || tagOf(time) === 'Date';
  const ms = readable ? new Date(time as ClockTime).getTime() : NaN;
  if (!Number.isNaN(ms)) return ms;
  throw check.wrong('the time', "a Date, milliseconds since 1970, or a text like '2030-01-31T09:00'", time);
}

function ticksOf(ticks: unknown): number {
  if (typeof ticks === 'number') return Math.ceil(check.number('ticks', ticks, 0));
  if (typeof ticks === 'string' && /^(\d\d:)?([0-5]\d:)?[0-5]?\d$/.test(ticks))
    return ticks.split(':').reduce((sum, part) => sum * 60 + Number(part), 0) * 1000;
  throw check.wrong('ticks', "milliseconds, or a text like '08', '01:00' or '02:34:10'", ticks);
}

/** Fake time for main and every page. Any method installs it, and `app.reset()` removes it. */
export class Clock {
  readonly #bridge: Bridge;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  /** Fakes `Date`, `performance.now` and the timers. Time flows on from `time`, by default the real time. */
  install(options?: { time?: ClockTime }): Promise<void> {
    return this.#send(this.install, 'setSystemTime', options, () => {
      const { time } = check.options(options, ['time']);
      return check.optional(time, timeOf);
    });
  }

  /** Moves time on, and runs every timer at its moment, in order across main and the pages. */
  runFor(ticks: number | string): Promise<void> {
    return this.#send(this.runFor, 'runFor', ticks, ticksOf);
  }

  /** Jumps ahead, as when a laptop wakes. Each timer that is due runs once. */
  fastForward(ticks: number | string): Promise<void> {
    return this.#send(this.fastForward, 'fastForward', ticks, ticksOf);
  }

  /** Jumps ahead to `time`, as `fastForward` does, and stops the clock there. */
  pauseAt(time: ClockTime): Promise<void> {
    return this.#send(this.pauseAt, 'pauseAt', time, timeOf);
  }

  /** Lets time flow again. */
  resume(): Promise<void> {
    return this.#send(this.resume, 'resume', undefined, () => undefined);
  }

  /** Makes `Date` always say `time`. Timers go on. */
  setFixedTime(time: ClockTime): Promise<void> {
    return this.#send(this.setFixedTime, 'setFixedTime', time, timeOf);
  }

  /** Sets what `Date` says, forwards or back. No timer runs because of it. */
  setSystemTime(time: ClockTime): Promise<void> {
    return this.#send(this.setSystemTime, 'setSystemTime', time, timeOf);
  }

  #send(
    from: Method,
    change: ClockChange,
    given: unknown,
    read: (given: unknown) => number | undefined,
  ): Promise<void> {
    const bridge = this.#bridge;
    return send({ bridge, label: 'app.clock', target: { kind: 'root' } }, clockCommands.clock, {
      from,
      written: [given],
      args: () => [change, bridge.timeout, read(given)],
      // A long run has any number of steps, so the timeout is for each.
      options: { timeout: 0 },
    });
  }
}

const clocks = new WeakMap<Bridge, Clock>();

/** The one clock that an app and its pages share. */
export function clockOf(bridge: Bridge): Clock {
  const clock = clocks.get(bridge) ?? new Clock(bridge);
  clocks.set(bridge, clock);
  return clock;
}
