import { printChain } from '../../chain/record/print';
import type { RecordedStep, Recording } from '../../chain/record/recording';
import { placeOf, pointAt, type CallSite } from '../../chain/record/site';
import { PenningError } from '../../protocol/errors';
import { clip } from '../../protocol/text/preview';
import { failAtEndOfRun } from './run-end';
import { warnOfUnknownOptions } from './unknown-options';

const MAX_TRACKED = 1000;
const MAX_LISTED = 20;
const ADVICE = 'A chain runs only when it is awaited, or at _get(); one queued by _end() runs with the next.';

type Call = [recording: Recording, site: CallSite];

function listed(calls: Call[]): string {
  return calls
    .slice(0, MAX_LISTED)
    .map(([recording, site]) => `  ${clip(printChain(recording), 200)}\n    at ${placeOf(site)}`)
    .join('\n');
}

function neverAwaited(calls: Call[]): PenningError | undefined {
  if (!calls[0]) return undefined;
  const count = calls.length === 1 ? 'an _until was' : `${calls.length} calls of _until were`;
  const message = `${count} never awaited, and so checked nothing:\n${listed(calls)}\n${ADVICE}`;
  return pointAt(new PenningError('invalid_argument', message), calls[0][1]);
}

/**
 * Calls that were recorded or queued and not sent yet. One that stays so is nearly always a missing `await`.
 * That is a warning, but for `_until`: it is an assertion, so the run fails.
 */
export class UnsentCalls {
  /** Those that have seen an `_until` since their last check. The end of the run checks them. */
  static readonly #unchecked = new Set<UnsentCalls>();

  readonly #sites = new Map<Recording, CallSite>();
  /** Where each `_until` was written, until a chain that has it is sent. */
  readonly #untils = new WeakMap<RecordedStep, CallSite>();

  add(recording: Recording, site: CallSite): void {
    const { step } = recording;
    if (step?.op === 'until' && !this.#untils.has(step)) {
      warnOfUnknownOptions('_until', step.options, ['timeout']);
      this.#untils.set(step, site);
      UnsentCalls.#unchecked.add(this);
      failAtEndOfRun(UnsentCalls.#takeAll);
    }
    if (this.#sites.size < MAX_TRACKED || this.#untilIn(recording)) this.#sites.set(recording, site);
  }

  delete(recording: Recording): void {
    this.#sites.delete(recording);
  }

  /** Notes that an `_until` has run, so that other chains built on it are ordinary calls. */
  sent(until: RecordedStep): void {
    this.#untils.delete(until);
  }

  /** Warns, once, of the calls that `check` does not fail for. */
  report(): void {
    const calls = [...this.#sites].filter(([recording]) => !this.#untilIn(recording));
    if (calls.length === 0) return;
    for (const [recording] of calls) this.delete(recording);
    const count = calls.length === 1 ? '1 call was' : `${calls.length} calls were`;
    process.emitWarning(`${count} recorded but never sent:\n${listed(calls)}\n${ADVICE}`, {
      type: 'PenningWarning',
      code: 'PENNING_UNSENT',
    });
  }

  /** Throws, once, if an `_until` was never sent. */
  check(): void {
    const failure = neverAwaited(this.#takeUntils());
    if (failure) throw failure;
  }

  /** Forgets every call, and gives the error that names them. Under a fixture, any of them fails the test. */
  takeFailure(): PenningError | undefined {
    const calls = [...this.#sites];
    this.#sites.clear();
    if (!calls[0]) return undefined;
    const count = calls.length === 1 ? 'a chain was' : `${calls.length} chains were`;
    const message = `${count} not awaited, and so never ran:\n${listed(calls)}\n${ADVICE}`;
    return pointAt(new PenningError('invalid_argument', message), calls[0][1]);
  }

  static #takeAll(this: void): PenningError | undefined {
    return neverAwaited([...UnsentCalls.#unchecked].flatMap((calls) => calls.#takeUntils()));
  }

  #takeUntils(): Call[] {
    UnsentCalls.#unchecked.delete(this);
    const calls: Call[] = [];
    for (const recording of this.#sites.keys()) {
      const site = this.#untilIn(recording);
      if (site && this.#sites.delete(recording)) calls.push([recording, site]);
    }
    return calls;
  }

  /** The site of an unsent `_until` in a chain or its arguments. */
  #untilIn(recording: Recording): CallSite | undefined {
    return recording.lastUntil && this.#untils.get(recording.lastUntil);
  }
}
