import { performance } from 'node:perf_hooks';
import { stripVTControlCharacters } from 'node:util';
import { printChain } from '../../chain/record/print';
import type { Recording } from '../../chain/record/recording';
import { framesOf, type CallSite } from '../../chain/record/site';
import { RingBuffer } from '../../protocol/collections/ring-buffer';
import { messageOf, type ErrorCode, type PenningError } from '../../protocol/errors';
import { clip } from '../../protocol/text/preview';
import { now } from '../real-time';
import { Secrets } from './secrets';
import type { CallListener, Outgoing } from './test-call';
import { testLocation } from './unknown-options';

const MAX_ENTRIES = 200;
/** A call of more characters than this is printed at once, so that its arguments can be freed. */
const SMALL = 2000;
const MAX_ERROR = 20_000;
const { timeOrigin } = performance;

/** One call of the test, as a report shows it. */
export interface JournalStep {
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

interface Entry extends Omit<JournalStep, 'text' | 'location'> {
  call: string | readonly Outgoing[];
  site: CallSite;
}

/** V8 keeps a whole string alive for as long as a slice of it is. */
const detached = (text: string): string => Buffer.from(text).toString();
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

function keepable(chains: readonly Outgoing[]): Entry['call'] {
  let weight = 0;
  for (const { recording } of chains) weight += weightOf(recording);
  if (weight > SMALL) return detached(print(chains));
  const only = chains.length === 1 ? chains[0]?.recording : undefined;
  // A command has been printed already.
  return only?.size === 0 ? only.origin.name : chains;
}

/** The newest calls to one app. */
export class Journal {
  /** Runs before a call rejects, and may add to its error. It must not fail. */
  onFailure: ((error: Error) => Promise<void>) | undefined;
  readonly secrets = new Secrets();
  readonly #entries = new RingBuffer<Entry>(MAX_ENTRIES);
  /** An assertion on a chain makes a call for each new value. All have one site, and are one step. */
  readonly #assertions = new WeakMap<CallSite, Entry>();
  #count = 0;

  /** Notes each call of the test. */
  readonly listener: CallListener = ({ chains, site, about }, run) => {
    const typed = about?.typed;
    const entry = this.#assertions.get(site) ?? this.#begin(chains, site);
    return run().then(
      (value) => {
        entry.duration = timeOrigin + now() - entry.time;
        if (typed && value === true) this.secrets.add(typed.text);
        else if (typed) entry.call = typed.label;
        return value;
      },
      (error: Error) => this.#fail(entry, error),
    );
  };

  /** In the order sent. */
  steps(): JournalStep[] {
    return this.#entries.list().map(({ call, site, ...rest }) => ({
      ...rest,
      text: typeof call === 'string' ? call : print(call),
      location: testLocation(site),
    }));
  }

  /** Notes why the test failed as its last step, unless a call failed with that message. */
  testFailed({ message, stack = '' }: Pick<Error, 'message' | 'stack'>): void {
    if (this.#entries.list().some(({ error }) => error?.message === message)) return;
    const site = { stack: ['', ...(stack.replace(message, '').match(/^ +at .*/gm) ?? [])].join('\n') };
    const text = detached(stripVTControlCharacters(message).slice(0, MAX_ERROR));
    this.#entries.add({
      number: ++this.#count,
      call: 'The test failed',
      site,
      time: timeOrigin + now(),
      duration: 0,
      error: { message: text, frames: framesOf(site) },
    });
  }

  /** Forgets the steps, so that the next test's report has only its own. */
  clear(): void {
    this.#entries.clear();
  }

  #begin(chains: readonly Outgoing[], site: CallSite): Entry {
    const entry: Entry = {
      number: ++this.#count,
      call: keepable(chains),
      site,
      time: timeOrigin + now(),
      duration: undefined,
      error: undefined,
    };
    this.#entries.add(entry);
    if (chains.at(-1)?.recording.step?.op === 'change') this.#assertions.set(site, entry);
    return entry;
  }

  async #fail(entry: Entry, error: Error): Promise<never> {
    this.secrets.maskError(error);
    entry.duration = timeOrigin + now() - entry.time;
    entry.error = {
      code: (error as PenningError).code,
      message: detached(messageOf(error).slice(0, MAX_ERROR)),
      frames: framesOf(entry.site),
    };
    // A call that waited for long may have been pushed out by later ones.
    if (entry.number <= this.#count - MAX_ENTRIES) this.#entries.add(entry);
    await this.onFailure?.(error);
    throw error;
  }
}
