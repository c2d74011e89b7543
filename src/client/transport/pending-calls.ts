import { TurnoverMap } from '../../protocol/collections/turnover-map';
import type { PenningError } from '../../protocol/errors';
import { MAX_DELAY } from '../../protocol/limits';
import type { Reply } from '../../protocol/messages';
import { clearTimeout, now, setImmediate, setTimeout } from '../real-time';

/** The app times a call out itself, with a better message. This is how long its reply may take to come. */
const GRACE = 700;

interface PendingCall {
  readonly id: number;
  /** The call's fields other than its type, id and timeout, as JSON text. */
  readonly fields: string;
  readonly deadline: number;
  readonly timer: NodeJS.Timeout;
  /** Its position among the calls sent on this transport, from 1; or 0 while it waits to be sent. */
  ordinal: number;
  resolve(reply: Reply): void;
  reject(error: PenningError): void;
}

/** Calls that await a reply. Each one settles: by its reply, its deadline, or the connection's end. */
export class PendingCalls {
  readonly #calls = new TurnoverMap<number, PendingCall>();
  #unsent: PendingCall[] = [];
  #lastId = 0;
  #sent = 0;

  /** `whyUnsent` explains the deadline of a call that never left. */
  constructor(private readonly whyUnsent: () => string) {}

  get hasUnsent(): boolean {
    return this.#unsent.some((call) => this.#calls.has(call.id));
  }

  add(fields: string, timeout: number): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      // If the test itself was busy, the reply may be waiting unread: let it in first.
      const timer = setTimeout(
        () => setImmediate(() => this.#expire(id)),
        Math.min(timeout + GRACE, MAX_DELAY),
      );
      const call = { id, fields, deadline: now() + timeout, timer, ordinal: 0, resolve, reject };
      this.#calls.set(id, call);
      this.#unsent.push(call);
    });
  }

  /** The messages of the calls that wait to be sent, which now count as sent. */
  takeUnsent(): string[] {
    const time = now();
    const calls = this.#unsent.splice(0).filter((call) => this.#calls.has(call.id));
    return calls.map((call) => {
      call.ordinal = ++this.#sent;
      const timeout = Math.max(0, Math.ceil(call.deadline - time));
      return `{"type":"call","id":${call.id},"timeout":${timeout},${call.fields}}`;
    });
  }

  /** Puts back, in their order, the calls that the server says it never started. */
  takeBack(accepted: number | number[]): void {
    if (typeof accepted === 'number') this.#sent = accepted;
    for (const call of this.#calls.values()) {
      if (typeof accepted === 'number' ? call.ordinal > accepted : accepted.includes(call.id))
        call.ordinal = 0;
    }
    this.#unsent = [...this.#calls.values()].filter((call) => call.ordinal === 0);
  }

  /** A reply that comes after its deadline finds no call, and is dropped. */
  settle(reply: Reply): void {
    if (reply.id !== null) this.#take(reply.id)?.resolve(reply);
  }

  /** Takes the calls that were sent on a transport that has closed, and returns a function that rejects them, if there are any. */
  abandonSent(): ((error: () => PenningError) => void) | undefined {
    this.#sent = 0;
    const calls = [...this.#calls.values()].filter((call) => call.ordinal > 0);
    for (const call of calls) this.#take(call.id);
    if (calls.length === 0) return undefined;
    return (error) => calls.forEach((call) => call.reject(error()));
  }

  rejectAll(error: () => PenningError): void {
    this.#unsent = [];
    for (const { id } of this.#calls.values()) this.#take(id)?.reject(error());
  }

  #expire(id: number): void {
    const call = this.#take(id);
    const stuck = 'the app did not answer. It may be in an endless loop, or blocked by a dialog';
    const message = call?.ordinal === 0 ? this.whyUnsent() : stuck;
    call?.resolve({ type: 'reply', id, error: { code: 'timeout', message, timedOut: true } });
  }

  #take(id: number): PendingCall | undefined {
    const call = this.#calls.take(id);
    clearTimeout(call?.timer);
    return call;
  }
}
