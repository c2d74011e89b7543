import { runInThisContext } from 'node:vm';
import type { Job } from '../../../chain/run/job';
import type { Pages } from '../../../driver/pages/pages';
import type { ClockChange } from '../../../protocol/commands/main';
import { PenningError } from '../../../protocol/errors';
import { ticksAt, type RealmClock, type Timeline } from '../../../protocol/shapes/clock';
import { askDocument, documentsOf, installScript, REALM_CLOCK } from './documents';

const { now: realNow } = Date;
/** The last moment that a `Date` can hold. */
const MAX_TIME = 8.64e15;

/** One time for main and every document. Main holds the timeline, and moves all of them in step. */
export class AppClock {
  #timeline: Timeline = { ticks: realNow(), since: realNow(), offset: 0 };
  #main: RealmClock | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #stepTimeout = 0;
  /** The first error that a timer threw during the present change. */
  #failure: string | undefined;
  #removeScript: (() => void) | undefined;

  constructor(private readonly pages: Pages) {}

  /** Carries out one method of `app.clock`, after those that came before it. */
  change(job: Job, change: ClockChange, stepTimeout: number, value?: number): Promise<void> {
    return this.#enqueue(async () => {
      this.#stepTimeout = stepTimeout;
      this.#failure = undefined;
      try {
        await this.#apply(job, change, value);
      } finally {
        this.#runFirst(`void ${installScript(this.#timeline)}`);
        await this.#share();
      }
      // This has no time limit, so it comes after the pages have shown that they answer.
      await this.pages.initScripts.settled();
      if (this.#failure) throw new PenningError('eval_error', `a timer threw ${String(this.#failure)}`);
    });
  }

  /** Goes back to real time. Pending timers keep the time that they had left. */
  reset(): Promise<void> {
    return this.#enqueue(async () => {
      const [ticks, since] = [this.#ticks(), realNow()];
      this.#timeline = { ticks, since, offset: since - ticks };
      this.#main?.release(this.#timeline);
      this.#runFirst(undefined);
      await this.#askAll(`${REALM_CLOCK}?.release(${JSON.stringify(this.#timeline)})`);
    });
  }

  #enqueue(task: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(task);
    this.#queue = done.catch(() => undefined);
    return done;
  }

  /** Replaces the script that each new document starts with. */
  #runFirst(script: string | undefined): void {
    const removeOld = this.#removeScript;
    this.#removeScript = script === undefined ? undefined : this.pages.initScripts.add(script);
    removeOld?.();
  }

  #ticks(): number {
    return ticksAt(this.#timeline, realNow());
  }

  #set(changes: Partial<Timeline>): void {
    this.#timeline = { ...this.#timeline, ...changes };
  }

  async #apply(job: Job, change: ClockChange, value = realNow()): Promise<void> {
    const ticks = this.#ticks();
    if (change === 'resume') return this.#set({ ticks, since: realNow() });
    if (change === 'setSystemTime') return this.#set({ offset: value - ticks, fixed: undefined });
    if (change === 'setFixedTime') return this.#set({ fixed: value });

    const { since, offset, fixed } = this.#timeline;
    const now = fixed ?? ticks + offset;
    const distance = change === 'pauseAt' ? value - now : value;
    if (distance < 0) {
      const remedy = 'Install the clock at an earlier time, or go back with setSystemTime';
      const message = `cannot pause in the past: the clock says ${new Date(now).toISOString()}. ${remedy}`;
      throw new PenningError('invalid_argument', message);
    }
    if (now + distance > MAX_TIME)
      throw new PenningError('invalid_argument', 'that is past the last time that a Date can hold');
    const end = ticks + distance;
    this.#set({ ticks: change === 'runFor' ? ticks : end, since: undefined });
    try {
      await this.#runUntil(job, end);
    } finally {
      if (since !== undefined && change !== 'pauseAt') this.#set({ since: realNow() });
    }
  }

  /** Goes from timer to timer. Every realm has a moment's time before any runs that moment's timers. */
  async #runUntil(job: Job, end: number): Promise<void> {
    while (!job.over) {
      const due = await this.#share();
      const { ticks } = this.#timeline;
      if (due <= ticks) {
        const inMain = await this.#main?.fire();
        const inPages = await this.#askAll<string>(`${REALM_CLOCK}?.fire()`);
        this.#failure ??= inMain ?? inPages.find(Boolean);
      } else if (ticks < end) this.#set({ ticks: Math.min(due, end) });
      else return;
    }
  }

  /** Gives every realm the timeline, and a clock if it has none. Gives the ticks of the first timer of all. */
  async #share(): Promise<number> {
    const timeline = this.#timeline;
    this.#main ??= runInThisContext(`${installScript(timeline)},${REALM_CLOCK}`) as RealmClock;
    this.#main.follow(timeline);
    const follow = `${REALM_CLOCK}?${REALM_CLOCK}.follow(${JSON.stringify(timeline)}):null`;
    const dues = await Promise.all(
      documentsOf(this.pages).map(async (context) => {
        const due = await askDocument<number | null>(context, follow, this.#stepTimeout);
        return due === null ? askDocument<number>(context, installScript(timeline), this.#stepTimeout) : due;
      }),
    );
    // Main is asked last, since a page's message may have started a timer there meanwhile.
    return Math.min(...[...dues, this.#main.follow(timeline)].map((due) => due ?? Infinity));
  }

  #askAll<T>(expression: string): Promise<(T | undefined)[]> {
    return Promise.all(
      documentsOf(this.pages).map((context) => askDocument<T>(context, expression, this.#stepTimeout)),
    );
  }
}
