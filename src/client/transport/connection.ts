import { decode } from '../../protocol/codec/decode';
import { detailOf, messageOf, PenningError, type ErrorCode } from '../../protocol/errors';
import type { ServerKind } from '../../protocol/launch/discovery';
import type { Reply, ServerMessage } from '../../protocol/messages';
import { within } from '../launch/startup/deadline';
import { clearTimeout, nextTick, pause, setTimeout } from '../real-time';
import { Callbacks } from './callbacks';
import { PendingCalls } from './pending-calls';
import type { Transport, TransportEvents, TransportFactory } from './transport';

const RECONNECT_DELAY = 10;
/** A dying app's sockets close just before its exit event, which explains a failed call better. */
const EXIT_EVENT_WAIT = 150;
/** How long a launched app whose server has gone may take to exit. */
const SLOW_EXIT_WAIT = 2000;
/** How long a server gets to show that it outlived a broken transport. */
const SURVIVAL_WAIT = 1000;
const settled = Promise.resolve();

/** What a connection tells its observers. When it is `renewed`, the server has none of its subscriptions. */
export type ConnectionNews =
  Extract<ServerMessage, { type: 'event' }> | { type: 'ended'; reason: string } | { type: 'renewed' };

/** The test's connection to one app. When its transport closes, as on a reload, the next call opens another. */
export class Connection {
  readonly callbacks = new Callbacks();
  readonly observers = new Set<(news: ConnectionNews) => void>();
  /** Set where a launcher watches the app's process. It resolves when that has exited, and the launcher has said why. */
  exited: Promise<unknown> | undefined;
  /** From the server's `hello`. */
  server: { kind: ServerKind; pid: number; instance?: string } | undefined;
  readonly #pending = new PendingCalls(() => this.#whyUnsent());
  #transport: Transport | undefined;
  #opening: Promise<void> | undefined;
  #paused = false;
  /** Whether the server has said that its page is about to go. */
  #pageUnloading = false;
  #flushScheduled = false;
  #endReason: string | undefined;

  constructor(private readonly connect: TransportFactory) {}

  /** Why no call can be made any more, if that is so. */
  get endReason(): string | undefined {
    return this.#endReason;
  }

  /** Sends a call, given as JSON text of its fields. Calls of one tick share a message. */
  call(fields: string, timeout: number): Promise<Reply> {
    if (this.#endReason !== undefined)
      return Promise.reject(new PenningError('disconnected', this.#endReason));
    if (!this.#flushScheduled) {
      this.#flushScheduled = true;
      // After this tick's microtasks, in which each awaited chain adds its call.
      void settled.then(() => nextTick(this.#flush));
    }
    return this.#pending.add(fields, timeout);
  }

  /** Opens a transport now, rather than at the first call. */
  open(): Promise<void> {
    return (this.#opening ??= this.#openTransport().finally(() => (this.#opening = undefined)));
  }

  /** Fails every call, now and later, with `disconnected` and this reason. */
  async end(reason: string): Promise<void> {
    const first = this.#endReason === undefined;
    const ended = (this.#endReason ??= reason);
    this.#pending.rejectAll(() => new PenningError('disconnected', ended));
    this.callbacks.clear();
    const transport = this.#transport;
    this.#transport = undefined;
    if (first) this.#tell({ type: 'ended', reason });
    await transport?.close();
  }

  /** Like `end`, for an app that is about to come back: the calls that were not sent wait for the next transport. */
  interrupt(reason: string): void {
    const transport = this.#transport;
    this.callbacks.clear();
    this.#tell({ type: 'ended', reason });
    if (!transport) return;
    void transport.close();
    this.#transportClosed();
  }

  /** Takes calls again after `end`, for an app that has been started anew. */
  revive(): void {
    this.#endReason = undefined;
  }

  /** Has the observers subscribe again, to a server that does not know this client. */
  renew(): void {
    this.#tell({ type: 'renewed' });
  }

  #tell(news: ConnectionNews): void {
    for (const observer of [...this.observers]) observer(news);
  }

  readonly #flush = (): void => {
    this.#flushScheduled = false;
    if (!this.#pending.hasUnsent) return;
    if (!this.#transport) this.open().then(this.#flush, (error: unknown) => this.#openFailed(error));
    else if (!this.#paused) this.#transport.send(this.#pending.takeUnsent());
  };

  async #openTransport(): Promise<void> {
    // Events can come before `connect` resolves, and must not count once another transport has taken over.
    let transport: Transport | undefined = undefined;
    const early: (() => void)[] = [];
    const handle = (event: () => void): void => {
      if (!transport) early.push(event);
      else if (transport === this.#transport) event();
    };
    const events: TransportEvents = {
      message: (message) => handle(() => this.#receive(message)),
      notStarted: (calls) => handle(() => this.#pause(calls)),
      closed: () => handle(() => this.#transportClosed()),
    };
    transport = await this.connect(events);
    if (this.#endReason !== undefined) return transport.close();
    this.#transport = transport;
    this.#paused = this.#pageUnloading = false;
    early.forEach(handle);
  }

  #receive(message: ServerMessage): void {
    const transport = this.#transport;
    switch (message.type) {
      case 'reply':
        return this.#pending.settle(message);
      case 'hello':
        this.server = message;
        return;
      case 'event':
        return this.#tell(message);
      case 'callback':
        return void this.callbacks
          .run(message)
          .then((text) => transport === this.#transport && transport?.send([text]));
      case 'unheard':
        // An unhandled rejection, which every test runner reports.
        return void Promise.reject(decode(message.thrown) as Error);
      case 'pause':
        this.#pageUnloading = true;
        this.#pause(message.accepted);
        return transport?.send(['{"type":"paused"}']);
      case 'resume':
        this.#paused = this.#pageUnloading = false;
        return this.#flush();
    }
  }

  #pause(accepted: number | number[]): void {
    this.#paused = true;
    this.#pending.takeBack(accepted);
  }

  #transportClosed(): void {
    this.#transport = undefined;
    const rejectSent = this.#pending.abandonSent();
    const inPage = this.server?.kind === 'renderer';
    const fail = (pageGone: boolean): void => {
      const [code, message]: [ErrorCode, string] =
        pageGone && this.#endReason === undefined
          ? ['page_gone', 'the page navigated, closed or crashed during the call']
          : ['disconnected', this.#endReason ?? 'the connection to the app closed during the call'];
      rejectSent?.(() => new PenningError(code, `${message}. The call may have run, and is not sent again`));
    };
    if (this.#pageUnloading) fail(inPage);
    else if (rejectSent && inPage)
      void this.#serverSurvived().then((survived) =>
        survived ? fail(false) : setTimeout(() => fail(true), EXIT_EVENT_WAIT),
      );
    else if (rejectSent) void this.#waitForExit().then(() => fail(false));
    if (this.observers.size > 0 && !inPage) void this.#resumeEvents();
    this.#flush();
  }

  /** Waits for the exit that may have closed the transport. On a busy machine it comes long after. */
  async #waitForExit(): Promise<void> {
    const exited = this.exited?.then(() => true);
    if (!exited) return pause(EXIT_EVENT_WAIT);
    if (await within(EXIT_EVENT_WAIT, exited)) return;
    if (await Promise.race([exited, this.#serverSurvived()])) return;
    await within(SLOW_EXIT_WAIT, exited);
  }

  /** No call may come to open another transport, so listeners would go deaf, and never learn that the app has quit. */
  async #resumeEvents(): Promise<void> {
    if (await this.#serverSurvived()) this.renew();
    else if (!this.exited) this.#tell({ type: 'ended', reason: 'the connection to the app closed' });
  }

  /** Whether the same server answers a new transport, which means that only the transport broke. */
  #serverSurvived(): Promise<boolean> {
    const instance = this.server?.instance;
    return new Promise((resolve) => {
      const timer = setTimeout(() => resolve(false), SURVIVAL_WAIT);
      void this.open()
        .then(
          () => instance !== undefined && this.server?.instance === instance,
          () => false,
        )
        .then(resolve)
        .finally(() => clearTimeout(timer));
    });
  }

  /** Tries again for a server in a page, which comes back with the next document. Otherwise fails every call. */
  #openFailed(error: unknown): void {
    const navigating = error instanceof PenningError && error.cause === 503;
    if (this.server?.kind === 'renderer' || navigating)
      return void setTimeout(this.#flush, RECONNECT_DELAY).unref();
    const known = error instanceof PenningError;
    const code = this.server ? 'disconnected' : known ? error.code : 'connection_failed';
    this.#pending.rejectAll(() => new PenningError(code, known ? detailOf(error) : messageOf(error)));
  }

  #whyUnsent(): string {
    if (this.server?.kind !== 'renderer')
      return 'the server did not accept the connection, so the call did not run';
    return 'the page went away, and no new one has called try_server, so the call did not run';
  }
}
