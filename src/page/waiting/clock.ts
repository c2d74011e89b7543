import type { Clock } from '../../chain/run/realm';

interface Scheduler {
  postTask(
    task: () => void,
    options: { delay: number; priority?: string; signal?: AbortSignal },
  ): Promise<void>;
}

// With a server in a renderer, this runs among the page's fake timers, which replace `setTimeout`, `Date` and
// `performance.now`. They leave the scheduler and an event's time stamp alone.
const { scheduler } = globalThis as unknown as { scheduler?: Partial<Scheduler> };
const postTask = scheduler?.postTask?.bind(scheduler);
const { Event: NativeEvent, AbortController: NativeAbortController, setTimeout, clearTimeout } = globalThis;
const ignore = (): void => undefined;

/** Real time in a page. */
export const pageClock: Clock = {
  now: () => new NativeEvent('').timeStamp,
  after(ms, task) {
    if (!postTask) {
      const timer = setTimeout(task, ms);
      return () => clearTimeout(timer);
    }
    const controller = new NativeAbortController();
    postTask(task, { delay: Math.ceil(ms), priority: 'user-blocking', signal: controller.signal }).catch(
      ignore,
    );
    return () => controller.abort('');
  },
};

/** Resolves once the page's own timers of up to `ms` have run. Those of `pageClock` go ahead of them. */
export async function afterTimers(ms: number): Promise<void> {
  await postTask?.(ignore, { delay: ms });
}
