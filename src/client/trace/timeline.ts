import { RingBuffer } from '../../protocol/collections/ring-buffer';
import type { PenningError } from '../../protocol/errors';
import type { TimelineEntry, TimelineEvent } from '../../protocol/shapes/timeline';
import { Subscription } from '../api/events/subscription';
import type { Bridge } from '../calls/bridge';

const MAX_ENTRIES = 20_000;
/** In characters. */
const MAX_SIZE = 5_000_000;

/** Collects the app's events in the test's process, where they outlast a crash, a restart and a reset. */
export class TimelineRecorder {
  readonly #entries = new RingBuffer<TimelineEntry>(MAX_ENTRIES, MAX_SIZE);
  readonly #problems = new Set<string>();
  readonly #subscription: Subscription;
  #count = 0;
  /** The time of the newest event that came as it happened. A renewed subscription repeats those up to it. */
  #heardUntil = 0;

  constructor(bridge: Bridge) {
    this.#subscription = new Subscription(bridge, 'app.trace', 'timeline', undefined, {
      event: (event) => this.#add(event as TimelineEvent),
      failed: (error) => this.#failed(error),
    });
    this.#subscription.start();
  }

  stop(): void {
    this.#subscription.stop();
  }

  /** In the order heard. */
  list(): TimelineEntry[] {
    return this.#entries.list();
  }

  /** What the timeline lacks, as sentences. */
  notes(): string[] {
    const dropped = this.#count - this.#entries.list().length;
    return [
      ...this.#problems,
      ...(dropped > 0 ? [`The timeline's oldest ${dropped} entries were dropped.`] : []),
    ];
  }

  #add({ past, ...entry }: TimelineEvent): void {
    if (past && entry.time <= this.#heardUntil) return;
    if (!past) this.#heardUntil = Math.max(this.#heardUntil, entry.time);
    this.#count++;
    this.#entries.add(entry, entry.text.length + (entry.detail?.length ?? 0));
  }

  #failed({ code, message }: PenningError): void {
    const lost = code === 'limit_exceeded';
    const reason = lost ? 'they came faster than the test read them' : message.split('\n')[0];
    this.#problems.add(`The timeline lacks events: ${reason}`);
  }
}
