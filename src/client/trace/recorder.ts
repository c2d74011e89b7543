import { RingBuffer } from '../../protocol/collections/ring-buffer';
import type { Bridge } from '../calls/bridge';
import type { JournalEntry, Tracer } from '../calls/journal';
import type { TestCall } from '../calls/test-call';
import { clearInterval, setInterval } from '../real-time';
import type { Trace } from './format';
import { TimelineRecorder } from './timeline';
import type { TraceOptions } from './tracing';

/** The most bytes of a trace's file. */
export const MAX_BYTES = 50_000_000;
const MAX_STEPS = 20_000;
const TRIM_INTERVAL = 1000;

/** A large part of a trace, whose oldest content can go. */
interface Store {
  /** In bytes. */
  readonly size: number;
  /** False if it has nothing left to drop. */
  dropOldest(): boolean;
}

/** What a recorder adds to a report. */
export type Recorded = Pick<Trace, 'snapshots' | 'film' | 'timeline' | 'notes'> & { entries: JournalEntry[] };

/** Records one app's trace, from its making until `stop`. All of it is held in the test's process. */
export class Recorder implements Tracer {
  readonly #entries = new RingBuffer<JournalEntry>(MAX_STEPS);
  readonly #timeline: TimelineRecorder;
  readonly #stores: Store[] = [];
  readonly #trimmer = setInterval(() => this.#trim(), TRIM_INTERVAL).unref();
  #stepCount = 0;
  #trimmed = false;
  #stopped = false;

  constructor(
    private readonly bridge: Bridge,
    readonly options: Required<TraceOptions>,
  ) {
    bridge.journal.trace(this);
    this.#timeline = new TimelineRecorder(bridge);
  }

  /** Resolves when every part is recording. It never rejects. */
  async start(): Promise<void> {
    await Promise.all([]);
  }

  add(entry: JournalEntry): void {
    this.#stepCount++;
    this.#entries.add(entry);
  }

  around(_entry: JournalEntry, _call: TestCall, run: () => Promise<unknown>): Promise<unknown> {
    return run();
  }

  /** What has been recorded stays. It never rejects. */
  async stop(): Promise<void> {
    if (this.#stopped) return;
    this.#stopped = true;
    this.bridge.journal.trace(undefined);
    clearInterval(this.#trimmer);
    this.#timeline.stop();
    await Promise.all([]);
  }

  /** Drops the oldest snapshots or screenshots, of whichever take more room, until `bytes` are free. Gives whether any went. */
  free(bytes: number): boolean {
    const before = this.#size();
    while (before - this.#size() < bytes) {
      if (!this.#stores.sort((a, b) => b.size - a.size).some((store) => store.dropOldest())) break;
      this.#trimmed = true;
    }
    return this.#size() < before;
  }

  /** The trace so far. Its timeline and steps are not masked yet. */
  recorded(): Recorded {
    const entries = this.#entries.list();
    const notes = this.#timeline.notes();
    if (this.#stepCount > entries.length)
      notes.push(`The oldest ${this.#stepCount - entries.length} steps were dropped.`);
    if (this.#trimmed)
      notes.push('The trace passed 50 MB, so its oldest snapshots and screenshots were dropped.');
    return { entries, snapshots: [], film: [], timeline: this.#timeline.list(), notes };
  }

  #size(): number {
    return this.#stores.reduce((sum, { size }) => sum + size, 0);
  }

  #trim(): void {
    this.free(this.#size() - MAX_BYTES);
  }
}
