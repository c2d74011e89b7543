import { RingBuffer } from '../../protocol/collections/ring-buffer';
import type { Bridge } from '../calls/bridge';
import type { ChainScope } from '../calls/chain-scope';
import type { JournalEntry, Tracer } from '../calls/journal';
import type { TestCall } from '../calls/test-call';
import { clearInterval, clearTimeout, setInterval, setTimeout } from '../real-time';
import { DomRecorder } from './dom/recorder';
import { Film } from './film';
import type { TraceOptions } from './format';
import { TimelineRecorder } from './timeline';

/** The most bytes of a trace's file. */
export const MAX_BYTES = 50_000_000;
/** What a trace says when it had to shrink to that. */
export const TRIMMED_NOTE = 'The trace passed 50 MB, so its oldest snapshots and screenshots were dropped.';
const MAX_STEPS = 20_000;
/** In milliseconds, as is `LAST_WAIT`. */
const TRIM_INTERVAL = 1000;
const LAST_WAIT = 2000;

/** A large part of a trace, whose oldest content can go. */
interface Store {
  /** In bytes. */
  readonly size: number;
  /** False if it has nothing left to drop. */
  dropOldest(): boolean;
}

function filmStore({ frames }: Film): Store {
  return {
    get size() {
      return frames.reduce((sum, { image }) => sum + image.length, 0);
    },
    dropOldest: () => frames.splice(0, Math.ceil(frames.length / 10)).length > 0,
  };
}

/** Waits for the app's last snapshots and screenshots, but not so long that a hung app runs a test out of time. */
function briefly(work: (Promise<void> | undefined)[]): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LAST_WAIT);
    void Promise.all(work.filter((each) => each !== undefined)).then(() => (clearTimeout(timer), resolve()));
  });
}

/** The id of a call's page; undefined for the current one, which also stands for calls to main. */
function pageOf({ about, chains }: TestCall): string | undefined {
  const target = about?.target ?? (chains.at(-1)?.recording.origin.scope as ChainScope | undefined)?.target;
  return target?.kind === 'page' ? target.page : undefined;
}

/** Records one app's trace, from its making until `stop`. All of it is held in the test's process. */
export class Recorder implements Tracer {
  readonly timeline: TimelineRecorder;
  readonly dom: DomRecorder | undefined;
  readonly film: Film | undefined;
  readonly entries = new RingBuffer<JournalEntry>(MAX_STEPS);
  readonly #stores: Store[];
  readonly #trimmer = setInterval(() => this.free(this.#size() - MAX_BYTES), TRIM_INTERVAL).unref();
  #stepCount = 0;
  #trimmed = false;
  #stopping: Promise<void> | undefined;

  constructor(
    private readonly bridge: Bridge,
    { snapshots, screenshots }: Required<TraceOptions>,
  ) {
    bridge.journal.trace(this);
    this.timeline = new TimelineRecorder(bridge);
    this.dom = snapshots ? new DomRecorder(bridge) : undefined;
    this.film = screenshots ? new Film(bridge) : undefined;
    this.#stores = [this.dom, this.film && filmStore(this.film)].filter((store) => store !== undefined);
  }

  /** Resolves when every part is recording. It never rejects. */
  async start(): Promise<void> {
    await Promise.all([this.dom?.start(), this.film?.start()]);
  }

  add(entry: JournalEntry): void {
    this.#stepCount++;
    this.entries.add(entry);
  }

  around(entry: JournalEntry, call: TestCall, run: () => Promise<unknown>): Promise<unknown> {
    const end = this.dom?.step(pageOf(call));
    if (!end) return run();
    return run().finally(() => {
      if (this.#stopping) return;
      void end().then(({ before, after }) => Object.assign(entry, { before: entry.before ?? before, after }));
    });
  }

  /** Waits for what is on its way from the app. It never rejects. */
  flush(): Promise<void> {
    return this.#stopping ?? briefly([this.dom?.flush(), this.film?.flush()]);
  }

  /** What has been recorded stays. Only a trace that is `wanted` waits for the app's last state. It never rejects. */
  stop(wanted = true): Promise<void> {
    if (this.#stopping) return this.#stopping;
    this.bridge.journal.trace(undefined);
    clearInterval(this.#trimmer);
    this.timeline.stop();
    this.#stopping = briefly([this.dom?.stop(), this.film?.stop(wanted)]);
    return wanted ? this.#stopping : Promise.resolve();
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

  /** What was dropped or could not be recorded, as sentences. */
  notes(): string[] {
    const entries = this.entries.list();
    const notes = this.timeline.notes();
    if (this.#stepCount > entries.length)
      notes.push(`The oldest ${this.#stepCount - entries.length} steps were dropped.`);
    if (this.#trimmed) notes.push(TRIMMED_NOTE);
    return notes;
  }

  #size(): number {
    return this.#stores.reduce((sum, { size }) => sum + size, 0);
  }
}
