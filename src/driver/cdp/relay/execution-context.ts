import type { Protocol } from 'devtools-protocol';
import { TurnoverMap } from '../../../protocol/collections/turnover-map';
import { messageOf } from '../../../protocol/errors';
import type { Call, Peer, Return } from '../../../protocol/messages';
import { failureReply, type OutgoingFailure } from '../../../protocol/wire/envelopes';
import { Deadlines } from '../../runtime/deadlines';
import { newRealmId, nodeClock } from '../../runtime/node-realm';
import type { CdpSession } from '../session';
import { deliveryTexts, readLines } from './delivery';
import { fetchLargeMessage } from './large-message';
import { Outbox } from './outbox';
import { ReorderBuffer } from './reorder-buffer';

/** A call on its way to a page. */
export interface RoutedCall {
  readonly peer: Peer;
  readonly call: Call;
  readonly deadline: number;
  /** Routes the call afresh. Called only when it is certain that the call has not run. */
  readonly reroute: () => void;
}

interface Pending {
  readonly routed: RoutedCall;
  readonly stopTimer: () => void;
  status: 'queued' | 'sent' | 'running';
}

/** The page times a call out itself. This is how long its reply may take to come. */
const GRACE = 350;
/** How Chromium refuses to evaluate in a context that has gone. */
const NO_CONTEXT = /uniqueContextId not found|Cannot find context/i;
/** The page keeps what it sent until the next batch confirms it. After this much, one goes for that alone. */
const CONFIRM_AT = 1024 * 1024;
const STUCK = 'the page did not answer. It may be in an endless loop, or blocked by a dialog';
const deadlines = new Deadlines();

/** One JavaScript world of one document, and the agent in it. Each call given to it is answered or rerouted. */
export class ExecutionContext {
  readonly realm = newRealmId();
  /** The global function of the agent, and before that, of the binding that it takes over. */
  readonly name = `__penning_${this.realm}`;
  /** Whether Chromium has destroyed it. */
  gone = false;
  /** Whether its session has lost sight of it. It may be reported again, or may have been destroyed. */
  lost = false;
  /** When it last wrote to the console. Chromium replays a world's lines when it reports that world again. */
  lastLineTime = 0;
  readonly #inbox = new ReorderBuffer((lines, attachments) => this.#readLines(lines, attachments));
  /** The batches that Chromium has not answered: each one's expression, and its calls. */
  readonly #unanswered = new TurnoverMap<string, Pending[]>();
  #lastBatch = 0;
  #unconfirmed = 0;
  readonly #pending = new TurnoverMap<string, Pending>();
  readonly #clients = new Map<number, Peer>();
  readonly #outbox = new Outbox<Pending>(
    () => !this.lost || this.gone,
    (texts, batch) => this.#send(texts, batch),
  );
  #state: 'bare' | 'loading' | 'ready' = 'bare';
  #goneReason: string | undefined;

  constructor(
    public session: CdpSession,
    readonly description: Protocol.Runtime.ExecutionContextDescription,
    /** The script of the agent for this kind of world. */
    private readonly agent: string,
    private readonly changed: () => void,
    /** Whether it shares a process with the document that holds its iframe. */
    private readonly removable: () => boolean,
  ) {}

  /** Whether it takes calls: the agent is in, and the document has loaded. The first asking puts the agent in. */
  ready(): boolean {
    if (this.gone || this.lost) return false;
    if (this.#state === 'bare') {
      this.#state = 'loading';
      this.#install();
    }
    return this.#state === 'ready';
  }

  /** Carries on where it was lost. The agent ignores a batch that it has had before. */
  found(session: CdpSession): void {
    const moved = session !== this.session;
    this.session = session;
    this.lost = false;
    if (this.#state === 'bare') return;
    this.#install();
    this.evaluate(`${this.name}.repeat()`).catch(() => undefined);
    if (moved)
      for (const [expression, batch] of this.#unanswered.entries()) void this.#deliver(expression, batch);
    this.#outbox.flush();
  }

  #install(): void {
    const { name } = this;
    this.session.tell('Runtime.addBinding', { name, executionContextId: this.description.id });
    if (this.#state !== 'loading') return;
    const install = `function(name,id){${this.agent}.installRelayed(name,id,this[name])}`;
    this.session.callInWorld(this.description, install, name, this.realm).catch(() => undefined);
  }

  /** Evaluates an expression. An object comes back as a handle that the caller must release. */
  evaluate(expression: string, replMode = false): Promise<Protocol.Runtime.RemoteObject> {
    const uniqueContextId = this.description.uniqueId;
    return this.session.result('Runtime.evaluate', { expression, uniqueContextId, replMode });
  }

  /** Takes what the agent sent through its binding or returned. */
  read(numbered: string): void {
    if (numbered.length >= 20 || !/^\d+\?$/.test(numbered)) return this.#arrived(numbered);
    const number = parseInt(numbered, 10);
    fetchLargeMessage(this, number, (fetched) => this.#arrived(fetched, number));
  }

  #arrived(piece: string | Uint8Array, number = 0): void {
    if (typeof piece === 'string') this.#inbox.read(piece);
    else this.#inbox.add(number, piece);
    if ((this.#unconfirmed += piece.length) > CONFIRM_AT) this.#outbox.post(['""']);
  }

  /** An empty text says that the document has loaded. */
  #readLines(lines: string, attachments: Uint8Array[]): void {
    if (lines === '' && this.#state === 'loading') {
      this.#state = 'ready';
      this.changed();
    }
    const pass = (id: number, text: string, call: number | undefined, attached: Uint8Array[]): void => {
      const peer = call === undefined ? this.#clients.get(id) : this.#take(`${id}:${call}`)?.routed.peer;
      if (attached.length > 0) peer?.sendAttached?.(text, attached);
      else peer?.send(text);
    };
    readLines(lines, pass, attachments);
  }

  call(routed: RoutedCall): void {
    const { peer, call } = routed;
    const timeout = Math.max(0, Math.ceil(routed.deadline - nodeClock.now()));
    const attach = peer.sendAttached && true;
    const texts = deliveryTexts(peer.id, { type: 'call', id: call.id, chains: call.chains, timeout, attach });
    const stuck = (): void => this.#fail(pending, { code: 'timeout', message: STUCK, timedOut: true });
    const pending: Pending = { routed, status: 'queued', stopTimer: deadlines.after(timeout + GRACE, stuck) };
    this.#pending.set(`${peer.id}:${call.id}`, pending);
    this.#clients.set(peer.id, peer);
    this.#outbox.post(texts, pending);
  }

  settle(peer: Peer, message: Return): void {
    this.#outbox.post(deliveryTexts(peer.id, message));
  }

  leave(peer: Peer): void {
    if (!this.#clients.delete(peer.id)) return;
    for (const [key, { routed }] of this.#pending.entries()) if (routed.peer.id === peer.id) this.#take(key);
    this.#outbox.post(deliveryTexts(peer.id));
  }

  /**
   * Fails the calls that had started, now that it is known why the document went. A call that Chromium
   * has not answered may yet prove never to have run, unless the page is `dead` and will not answer.
   */
  dispose(reason: string, dead: boolean): void {
    this.gone = true;
    this.#goneReason ??= reason;
    this.#outbox.flush();
    for (const pending of this.#pending.values()) {
      if (pending.status === 'running' || ((dead || this.session.dropped) && pending.status === 'sent'))
        this.#failAsGone(pending);
      else if (pending.status === 'sent') this.session.whenDropped.push(() => this.#failAsGone(pending));
    }
  }

  #send(texts: string[], batch: Pending[]): void {
    if (this.gone) return this.#reroute(batch);
    for (const pending of batch) pending.status = 'sent';
    this.#unconfirmed = 0;
    void this.#deliver(
      `${this.name}(${++this.#lastBatch},${this.#inbox.confirmed},[${texts.join(',')}])`,
      batch,
    );
  }

  async #deliver(expression: string, batch: Pending[]): Promise<void> {
    const { session } = this;
    const repeated = this.#unanswered.has(expression);
    this.#unanswered.set(expression, batch);
    let trouble: string | undefined;
    try {
      // V8 caches every script that it compiles, except in REPL mode, where the answer waits for a microtask.
      const { value } = await this.evaluate(expression, true);
      if (value) this.read(value as string);
    } catch (error) {
      trouble = messageOf(error);
    }
    // The session that finds it again sends the batch again.
    const stranded = session !== this.session || (session.dropped && !this.gone);
    if (trouble !== undefined && stranded) return;
    this.#unanswered.take(expression);
    if (trouble !== undefined && !repeated && this.#neverRan(trouble)) {
      this.gone = true;
      return this.#reroute(batch);
    }
    for (const pending of batch) {
      pending.status = 'running';
      if (this.#goneReason !== undefined) this.#failAsGone(pending);
      else if (trouble !== undefined) this.#failLater(pending, trouble);
    }
  }

  /** A script that removes its own iframe is refused after it ran, or when a reconnection sends it again. */
  #neverRan(trouble: string): boolean {
    return NO_CONTEXT.test(trouble) && !(this.removable() && (this.lost || /Cannot/.test(trouble)));
  }

  /** Chromium's error usually comes just before the event that says why. */
  #failLater(pending: Pending, trouble: string): void {
    const code = /navigated|closed|destroyed|detached|crashed|context/i.test(trouble)
      ? 'page_gone'
      : 'eval_error';
    const message = `the page did not finish the call (${trouble}). It may have run, and is not sent again`;
    nodeClock.after(250, () => this.#fail(pending, { code, message }));
  }

  #reroute(batch: Pending[]): void {
    for (const { routed } of batch) if (this.#take(`${routed.peer.id}:${routed.call.id}`)) routed.reroute();
  }

  #failAsGone(pending: Pending): void {
    const message = `${this.#goneReason} during the call. The call may have run, and is not sent again`;
    this.#fail(pending, { code: 'page_gone', message });
  }

  #fail({ routed: { peer, call } }: Pending, failure: OutgoingFailure): void {
    if (this.#take(`${peer.id}:${call.id}`)) peer.send(failureReply(call.id, failure));
  }

  #take(key: string): Pending | undefined {
    const pending = this.#pending.take(key);
    pending?.stopTimer();
    return pending;
  }
}
