/** The script that fakes time, in main and in each document. */
import { MAX_DELAY } from '../../protocol/limits';
import { ticksAt, type RealmClock, type Timeline } from '../../protocol/shapes/clock';
import { clockAt, fakeGlobals } from './fake-globals';

const { now: realNow } = Date;
const { setTimeout: startTimer, clearTimeout: stopTimer, MessageChannel: Channel } = globalThis;
const { setImmediate: immediately } = globalThis as { setImmediate?: (task: () => void) => void };

/** Lets promises settle. A real timer would take 4 ms in a page, and a second in a hidden one. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (immediately && !('document' in globalThis)) return immediately(resolve);
    const { port1, port2 } = new Channel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(0);
  });
}

/** Makes this realm's clock, which replaces nothing until it follows a timeline. */
export function createRealmClock(first: Timeline): RealmClock {
  let timeline = first;
  let wakeUp: ReturnType<typeof startTimer> | undefined;
  const ticks = (): number => ticksAt(timeline, realNow());
  // This start lets `performance.now()` go on from where it is.
  const timers = clockAt(ticks() - Math.ceil(performance.now()), ticks);
  const dates = clockAt(0, () => timeline.fixed ?? ticks() + timeline.offset);
  const setFaked = fakeGlobals(timers, dates, arm);
  const nextDue = (): number | undefined => timers.timerHeap?.peek()?.callAt;
  const isDue = (): boolean => (nextDue() ?? Infinity) <= ticks();

  /** While time flows, one real timer waits for the first fake one. */
  function arm(): void {
    stopTimer(wakeUp);
    const due = nextDue();
    if (due === undefined || timeline.since === undefined) return;
    const wake = (): void => {
      try {
        if (isDue()) runNext();
      } finally {
        arm();
      }
    };
    wakeUp = startTimer(wake, Math.min(Math.max(0, due - ticks()), MAX_DELAY));
  }

  function runNext(): void {
    const timer = timers.timerHeap?.peek();
    const start = ticks();
    try {
      timers.next();
    } finally {
      // An interval does not make up for the turns that it missed, and after a jump it counts from there.
      const anew = timeline.since === undefined || (timer?.callAt ?? 0) <= start;
      if (timer?.interval !== undefined && anew && timers.timerHeap?.remove(timer)) {
        timer.callAt = start + Math.max(1, timer.interval);
        timers.timerHeap.push(timer);
      }
    }
  }

  return {
    follow(next) {
      timeline = next;
      setFaked(true);
      arm();
      return nextDue();
    },
    async fire() {
      let failure: string | undefined;
      while (timeline.since === undefined && isDue()) {
        try {
          runNext();
        } catch (error) {
          failure ??= String((error as Error | undefined)?.stack ?? error);
        }
        // A delay of 0 now counts as 1, or a loop that awaits such timers would never let time move.
        timers.duringTick = true;
        await nextTask();
        timers.duringTick = false;
      }
      return failure;
    },
    release(next) {
      timeline = next;
      setFaked(false);
      arm();
    },
  };
}
