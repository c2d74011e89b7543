import { KEEP, RELEASE } from '../../chain/record/markers';
import { printChain } from '../../chain/record/print';
import { rootOf } from '../../chain/record/proxy';
import type { RecordedStep, Recording, Scope } from '../../chain/record/recording';
import type { CallSite } from '../../chain/record/site';
import { PenningError } from '../../protocol/errors';
import type { Target } from '../../protocol/messages';
import { clip } from '../../protocol/text/preview';
import { Batch, type Channel } from './batch';
import type { CommandCall, Outgoing } from './test-call';

/** Ends a chain with no value to carry back. */
const NO_VALUE: RecordedStep = { op: 'command', label: '', text: '{"op":"command","key":"loaded"}' };

/** What is gone holds nothing, so releasing it has worked. */
function unlessGone(error: unknown): void {
  if (!(
    error instanceof PenningError && ['page_gone', 'disconnected', 'invalid_argument'].includes(error.code)
  )) {
    throw error;
  }
}

/** The chains of one page or process: their queue, and the way to send them. */
export class ChainScope implements Scope {
  /** The target as JSON. */
  readonly targetText: string;
  readonly #queue: Outgoing[];

  /** A scope shares the queue of its `twin`, which is another name for the same page. */

  constructor(
    readonly bridge: Channel,
    readonly target: Target,
    twin?: ChainScope,
  ) {
    this.#queue = twin ? twin.#queue : [];
    this.targetText = JSON.stringify(target);
  }

  /** The proxy that chains start at. `name` is how it prints. */
  root<T>(name: string): T {
    return rootOf<T>({ scope: this, name });
  }

  send(
    recording: Recording,
    site: CallSite,
    timeout = this.bridge.timeout,
    about?: CommandCall,
  ): Promise<unknown> {
    const chains = recording.step === RELEASE ? [] : this.#queue.splice(0);
    for (const queued of chains) this.forget(queued.recording);
    if (recording.lastCall) this.forget(recording.lastCall);
    chains.push({ recording, site });
    let run = (): Promise<unknown> => {
      const sent = new Batch(this, chains, timeout).run();
      return recording.step === RELEASE ? sent.catch(unlessGone) : sent;
    };
    for (const listener of this.bridge.listeners)
      run = listener.bind(undefined, { chains, site, about }, run);
    const result = run();
    if (recording.step !== KEEP) return result;
    const name = `kept(${clip(printChain(recording.parent ?? recording), 60)})`;
    return result.then((kept) => rootOf({ scope: this, name, kept: kept as string }));
  }

  /** Sends the queue by itself, if there is one. */
  flush(): Promise<unknown> | undefined {
    const last = this.#queue.pop();
    if (last) this.forget(last.recording);
    return last && this.send(last.recording.plus(NO_VALUE), last.site);
  }

  enqueue(recording: Recording, site: CallSite): void {
    if (recording.lastCall) this.forget(recording.lastCall);
    this.expect(recording, site);
    this.#queue.push({ recording, site });
  }

  register(fn: (...args: never[]) => unknown): number {
    return this.bridge.connection.callbacks.register(fn);
  }

  expect(recording: Recording, site: CallSite): void {
    this.bridge.unsent.add(recording, site);
  }

  forget(recording: Recording): void {
    this.bridge.unsent.delete(recording);
  }
}
