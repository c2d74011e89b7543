/** The fake time, in a form that every process can read without asking another. All values are whole milliseconds. */
export interface Timeline {
  /** The time that timers go by. It never goes back. */
  ticks: number;
  /** The real time at which `ticks` held. Left out while the clock is paused. */
  since?: number;
  /** What `Date` adds to the ticks. */
  offset: number;
  /** What `Date` says instead, after `setFixedTime`. */
  fixed?: number;
}

/** The ticks of a timeline at a real time. */
export function ticksAt({ ticks, since }: Timeline, realTime: number): number {
  return since === undefined ? ticks : ticks + Math.max(0, realTime - since);
}

/** The name, for `Symbol.for`, of the global that holds a realm's clock. */
export const CLOCK_KEY = 'penning.clock';

/** The fake timers of main or of one document. */
export interface RealmClock {
  /** Replaces the globals, and goes by this timeline. Gives the ticks at which the next timer is due. */
  follow(timeline: Timeline): number | undefined;
  /** Runs the timers that are due, each once. Gives the first error that one threw. */
  fire(): Promise<string | undefined>;
  /** Gives the real globals back. Timers that are pending go on by this timeline. */
  release(timeline: Timeline): void;
}
