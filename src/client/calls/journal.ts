import { stripVTControlCharacters } from 'node:util';
import { printChain } from '../../chain/record/print';
import type { Recording } from '../../chain/record/recording';
import { framesOf, type CallSite } from '../../chain/record/site';
import { RingBuffer } from '../../protocol/collections/ring-buffer';
import { messageOf, type ErrorCode, type PenningError } from '../../protocol/errors';
import { clip } from '../../protocol/text/preview';
import { epochNow } from '../real-time';
import type { TraceStep } from '../trace/format';
import { Secrets } from './secrets';
import type { CallListener, Outgoing, TestCall } from './test-call';
import { tracedJournals } from './traced';
import { testLocation } from './unknown-options';

const MAX_ENTRIES = 200;
/** A call of more characters than this is printed at once, so that its arguments can be freed. */
const SMALL = 2000;
const MAX_ERROR = 20_000;

/** One call of the test, as a report shows it. */
export interface JournalStep extends Pick<TraceStep, 'before' | 'after' | 'attachments'> {
  /** Its number among all the app's calls, from 1. */
  number: number;
  /** As the test wrote it, after the queued chains that went with it. */
  text: string;
  /** The test's `file:line:column`. */
  location: string;
  /** Milliseconds since 1970. */
  time: number;
  /** Milliseconds; undefined while it is under way. */
  duration: number | undefined;
  error: { code?: ErrorCode; message: string; frames: string[] } | undefined;
}

/** A step as it is kept. Its text and location are worked out only when they are needed. */
export interface JournalEntry extends Omit<JournalStep, 'text' | 'location'> {
  call: string | readonly Outgoing[];
  site: CallSite;
}

/** What records a trace. */
export interface Tracer {
  /** A step has begun. */
  add(entry: JournalEntry): void;
  /** Listens to each call of a step, as a `CallListener` does. An assertion may make several. */
  around(entry: JournalEntry, call: TestCall, run: () => Promise<unknown>): Promise<unknown>;
  /** Ends the recording, and keeps what it has. */
  stop(): Promise<void>;
}

/** V8 keeps a whole string alive for as long as a slice of it is. */
const detached = (text: string): string => Buffer.from(text).toString();
const textOf = (message: string): string => detached(stripVTControlCharacters(message).slice(0, MAX_ERROR));
/** An object may change or grow before it is printed, and a function holds its closure. */
const isLive = (value: unknown): boolean => Object(value) === value;

/** The characters that a chain takes to send; infinite if it holds objects of the test. */
function weightOf(recording: Recording): number {
  let weight = recording.origin.first?.text.length ?? 0;
  for (let link: Recording | undefined = recording; link?.step; link = link.parent) {
    weight += link.step.args?.some(isLive) || link.step.refusal ? Infinity : link.step.text.length;
  }
  return weight;
}

function print(chains: readonly Outgoing[]): string {
  const lines = chains.slice(-10).map(({ recording }) => clip(printChain(recording), 400));
  return (chains.length > 10 ? '…\n' : '') + lines.join('._end()\n');
}

function keepable(chains: readonly Outgoing[]): JournalEntry['call'] {
  let weight = 0;
  for (const { recording } of chains) weight += weightOf(recording);
  if (weight > SMALL) return detached(print(chains));
  const only = chains.length === 1 ? chains[0]?.recording : undefined;
  // A command has been printed already.
  return only?.size === 0 ? only.origin.name : chains;
}

/** The newest calls to one app. */
export class Journal {
  /** Runs before a call or an assertion rejects, and may add to its error. It must not fail. */
  onFailure: ((error: Error) => Promise<void>) | undefined;
  readonly secrets = new Secrets();
  tracer: Tracer | undefined;
  readonly #entries = new RingBuffer<JournalEntry>(MAX_ENTRIES);
  /** The steps under way that may make several calls. An assertion on a chain makes one for each value, all from its site. */
  readonly #open = new Map<CallSite, JournalEntry>();
  /** The newest assertion on a locator or a page. Its calls have no site of the test, and are known by their label. */
  #asserting: JournalEntry | undefined;
  #count = 0;

  /** Notes each call of the test. */
  readonly listener: CallListener = (call, run) => {
    const { chains, site, about } = call;
    const typed = about?.typed;
    const asserting = about?.label.startsWith('expect(') ? this.#asserting : undefined;
    if (asserting && about) asserting.call = about.label;
    const whole = asserting ?? this.#open.get(site);
    const entry = whole ?? this.#begin(keepable(chains), site);
    return (this.tracer ? this.tracer.around(entry, call, run) : run()).then(
      (value) => {
        if (!whole) entry.duration = epochNow() - entry.time;
        if (typed && value === true) this.secrets.add(typed.text);
        else if (typed) entry.call = typed.label;
        return value;
      },
      async (error: Error) => {
        this.secrets.maskError(error);
        this.#end(entry, error);
        await this.onFailure?.(error);
        throw error;
      },
    );
  };

  /** Gives the steps from now on to `tracer` too, or to none. */
  trace(tracer: Tracer | undefined): void {
    this.tracer = tracer;
    tracedJournals[tracer ? 'add' : 'delete'](this);
  }

  /** Begins a step that is no single call, such as an assertion. Gives the way to end it, with its error if it failed. */
  step(text: string, site: CallSite, onLocator = false): (error?: unknown) => void {
    const entry = this.#begin(text, site);
    this.#open.set(site, entry);
    if (onLocator) this.#asserting = entry;
    return (error) => {
      this.#open.delete(site);
      if (this.#asserting === entry) this.#asserting = undefined;
      this.#end(entry, error);
    };
  }

  /** Adds images to the assertion on a locator or a page that is under way, or else to the newest step. */
  attach(attachments: NonNullable<TraceStep['attachments']>): void {
    const entry = this.#asserting ?? this.#entries.list().at(-1);
    if (entry) entry.attachments = attachments;
  }

  /** In the order sent. */
  steps(entries = this.#entries.list()): JournalStep[] {
    return entries.map(({ call, site, ...rest }) => ({
      ...rest,
      text: typeof call === 'string' ? call : print(call),
      location: testLocation(site),
    }));
  }

  /** Notes why the test failed as its last step, unless a step failed with that message. */
  testFailed(failure: Pick<Error, 'message' | 'stack'>): void {
    const { message, stack = '' } = failure;
    const text = textOf(message);
    if (this.#entries.list().some(({ error }) => error?.message === text)) return;
    const site = { stack: ['', ...(stack.replace(message, '').match(/^ +at .*/gm) ?? [])].join('\n') };
    const error = { message: text, frames: framesOf(site) };
    Object.assign(this.#begin('The test failed', site), { duration: 0, error });
  }

  /** Forgets the steps, so that the next test's report has only its own. */
  clear(): void {
    this.#entries.clear();
  }

  #begin(call: JournalEntry['call'], site: CallSite): JournalEntry {
    const entry = {
      number: ++this.#count,
      call,
      site,
      time: epochNow(),
      duration: undefined,
      error: undefined,
    };
    this.#entries.add(entry);
    this.tracer?.add(entry);
    return entry;
  }

  #end(entry: JournalEntry, error: unknown): void {
    // A step that waited for long may have been pushed out by later ones.
    if (error && !entry.error && entry.number <= this.#count - MAX_ENTRIES) this.#entries.add(entry);
    entry.duration = epochNow() - entry.time;
    entry.error = error
      ? {
          code: (error as PenningError).code,
          message: textOf(messageOf(error)),
          frames: framesOf(entry.site),
        }
      : undefined;
  }
}
