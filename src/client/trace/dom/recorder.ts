import { randomUUID } from 'node:crypto';
import { domCommands, type PageId } from '../../../protocol/commands/driver';
import type { DomSnapshot } from '../../../protocol/shapes/dom';
import type { Bridge } from '../../calls/bridge';
import { send, type Caller } from '../../calls/send';
import { clearTimeout, setImmediate, setTimeout } from '../../real-time';
import { DomStore, type Captured } from './store';

/** The page before and after a step. One is missing if the page did not answer. */
export interface StepSnapshots {
  before?: DomSnapshot;
  after?: DomSnapshot;
}

/** How many milliseconds a page has to answer. */
const PATIENCE = 5000;
/** A reply that is given up on loses changes, so a call has much longer. */
const CALL_TIMEOUT = 120_000;

/** Records the DOM around steps. No step waits for it: a capture travels just ahead of the next call. */
export class DomRecorder extends DomStore {
  readonly #caller: Caller;
  #owner = randomUUID();
  #pending: Promise<Captured> = Promise.resolve({});
  /** The capture after the last step, while it can also serve as the one before the next. */
  #fresh: { page: PageId; captured: Promise<Captured> } | undefined;

  constructor(bridge: Bridge) {
    super();
    this.#caller = { bridge: bridge.aside(CALL_TIMEOUT), label: 'app.trace' };
  }

  /** Records the current page whole, so that the first step does not spend its time on that. */
  async start(): Promise<void> {
    void this.#capture(undefined);
    await this.flush();
  }

  /** Call it just before a step is sent, and its result when the step has ended. That never rejects. */
  step(page: PageId): () => Promise<StepSnapshots> {
    const first = this.#fresh && this.#fresh.page === page ? this.#fresh.captured : this.#capture(page);
    this.#fresh = undefined;
    return async () => {
      const fresh = (this.#fresh = { page, captured: this.#capture(page) });
      setImmediate(() => this.#fresh === fresh && (this.#fresh = undefined));
      const [start, { now, acting, marks }] = await Promise.all([first, fresh.captured]);
      const before = acting ?? start.now;
      return { before: before && { ...before, marks }, after: now && { ...now, marks } };
    };
  }

  /** Waits for the snapshots that are on their way, but not for long if the app hangs. */
  flush(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE + 500);
      void this.#pending.then(() => (clearTimeout(timer), setImmediate(resolve)));
    });
  }

  async stop(): Promise<void> {
    await this.flush();
    const request = { from: this.stop, args: (): [string] => [this.#owner], options: { timeout: PATIENCE } };
    // An app that has gone has nothing to stop.
    send(this.#caller, domCommands.stopDom, request).catch(() => undefined);
  }

  #capture(page: PageId): Promise<Captured> {
    const owner = this.#owner;
    const reply = send(this.#caller, domCommands.captureDom, {
      from: this.step,
      args: () => [owner, page, PATIENCE],
    }).catch(() => {
      // Changes may have been lost. For a new owner, the driver starts afresh.
      if (owner === this.#owner) this.#owner = randomUUID();
    });
    return (this.#pending = Promise.all([reply, this.#pending]).then(([capture]) =>
      capture ? this.add(page, capture) : {},
    ));
  }
}
