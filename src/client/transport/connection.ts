import { decode } from '../../protocol/codec/decode';
import { detailOf, messageOf, PenningError, type ErrorCode } from '../../protocol/errors';
import type { ServerKind } from '../../protocol/launch/discovery';
import type { Reply, ServerMessage } from '../../protocol/messages';
import { clearTimeout, nextTick, setTimeout } from '../real-time';
import { Callbacks } from './callbacks';
import { PendingCalls } from './pending-calls';
import type { Transport, TransportEvents, TransportFactory } from './transport';

const REDIAL_DELAY = 10;
/** A dying app's sockets close just before its exit is known. */
const EXIT_NOTICE = 150;
/** How long a server in a page gets to show that it outlived a broken line. */
const SURVIVAL_WAIT = 1000;
const settled = Promise.resolve();

/** The test's link to one app. It outlives lines: after a reload or a cut, the next call opens another. */
export class Connection {
  readonly callbacks = new Callbacks();
  /** What the server said of itself. */
  server: { kind: ServerKind; pid: number; instance?: string } | undefined;
  readonly #pending = new PendingCalls(() => this.#whyUnsent());
  #line: Transport | undefined;
  #dialing: Promise<void> | undefined;
  #paused = false;
  /** Whether the server has said that its page is about to go. */
  #warned = false;
  #scheduled = false;
  /** Why no call can be made any more. */
  #ended: string | undefined;

  constructor(private readonly dial: TransportFactory) {}

  /** Sends a call, given as JSON text of its fields. Calls of one tick share a message. */
  call(fields: string, timeout: number): Promise<Reply> {
    if (this.#ended !== undefined) return Promise.reject(new PenningError('disconnected', this.#ended));
    if (!this.#scheduled) {
      this.#scheduled = true;
      // After this tick's microtasks, in which each awaited chain adds its call.
      void settled.then(() => nextTick(this.#flush));
    }
    return this.#pending.add(fields, timeout);
  }

  /** Opens a line now, rather than at the first call. */
  open(): Promise<void> {
    return (this.#dialing ??= this.#openLine().finally(() => (this.#dialing = undefined)));
  }

  /** Fails every call, now and later, with `disconnected` and this reason. */
  async end(reason: string): Promise<void> {
    const ended = (this.#ended ??= reason);
    this.#pending.rejectAll(() => new PenningError('disconnected', ended));
    this.callbacks.clear();
    const line = this.#line;
    this.#line = undefined;
    await line?.close();
  }

  /** Takes calls again after `end`, for an app that has been started anew. */
  revive(): void {
    this.#ended = undefined;
  }

  readonly #flush = (): void => {
    this.#scheduled = false;
    if (!this.#pending.hasUnsent) return;
    if (!this.#line) this.open().then(this.#flush, (error: unknown) => this.#dialFailed(error));
    else if (!this.#paused) this.#line.send(this.#pending.takeUnsent());
  };

  async #openLine(): Promise<void> {
    // Events can come before `dial` resolves, and must not count once another line has taken over.
    let line: Transport | undefined = undefined;
    const early: (() => void)[] = [];
    const handle = (event: () => void): void => {
      if (!line) early.push(event);
      else if (line === this.#line) event();
    };
    const events: TransportEvents = {
      message: (message) => handle(() => this.#receive(message)),
      returned: (calls) => handle(() => this.#hold(calls)),
      closed: () => handle(() => this.#lineClosed()),
    };
    line = await this.dial(events);
    if (this.#ended !== undefined) return line.close();
    this.#line = line;
    this.#paused = this.#warned = false;
    early.forEach(handle);
  }

  #receive(message: ServerMessage): void {
    const line = this.#line;
    switch (message.type) {
      case 'reply':
        return this.#pending.settle(message);
      case 'hello':
        this.server = message;
        return;
      case 'callback':
        return void this.callbacks.run(message).then((text) => line === this.#line && line?.send([text]));
      case 'unheard':
        // An unhandled rejection, which every test runner reports.
        return void Promise.reject(decode(message.thrown) as Error);
      case 'pause':
        this.#warned = true;
        this.#hold(message.accepted);
        return line?.send(['{"type":"paused"}']);
      case 'resume':
        this.#paused = this.#warned = false;
        return this.#flush();
    }
  }

  #hold(accepted: number | number[]): void {
    this.#paused = true;
    this.#pending.takeBack(accepted);
  }

  #lineClosed(): void {
    this.#line = undefined;
    const fail = this.#pending.abandonSent();
    const inPage = this.server?.kind === 'renderer';
    const report = (pageGone: boolean): void => {
      const [code, message]: [ErrorCode, string] =
        pageGone && this.#ended === undefined
          ? ['page_gone', 'the page navigated, closed or crashed during the call']
          : ['disconnected', this.#ended ?? 'the connection to the app closed during the call'];
      fail?.(() => new PenningError(code, `${message}. The call may have run, and is not sent again`));
    };
    if (this.#warned) report(inPage);
    else if (fail && inPage)
      void this.#serverSurvived().then((survived) =>
        survived ? report(false) : setTimeout(() => report(true), EXIT_NOTICE),
      );
    else if (fail) setTimeout(() => report(false), EXIT_NOTICE);
    this.#flush();
  }

  /** Whether the same server answers a new line, which means that only the line broke. */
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

  /** A server in a page comes back with the next document. Any other is gone. */
  #dialFailed(error: unknown): void {
    const navigating = error instanceof PenningError && error.cause === 503;
    if (this.server?.kind === 'renderer' || navigating)
      return void setTimeout(this.#flush, REDIAL_DELAY).unref();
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
