import { networkCommands } from '../../../protocol/commands/driver';
import type { Exchange, Header, RequestInfo } from '../../../protocol/shapes/network';
import type { RequestChanges } from '../../../protocol/shapes/routes';
import type { Bridge } from '../../calls/bridge';
import { send, type Method } from '../../calls/send';
import { Frame } from '../frame';
import type { ExchangeState, Side } from './message';
import { Request, Response } from './request-response';

type Book = Map<string, WeakRef<KnownExchange>>;

/** Held weakly: an exchange lives as long as the test holds its request or its response. */
const books = new WeakMap<Bridge, Book>();
const forgetting = new FinalizationRegistry<[Book, string]>(
  ([book, id]) => book.get(id)?.deref() ?? book.delete(id),
);

/** An exchange that the app has told of. A `Request` and a `Response` show it. */
export class KnownExchange implements ExchangeState<Request, Response> {
  readonly id: string;
  info: RequestInfo;
  readonly request: Request;
  readonly frame: Frame | undefined;
  response: Response | null = null;
  failure: string | undefined;
  previous: KnownExchange | undefined;
  next: KnownExchange | undefined;
  /** Whether it waits for a route's handler. */
  paused = false;
  /** What route handlers have changed in the request. */
  readonly changes: RequestChanges = {};
  #ended = false;
  #body: Uint8Array | undefined;
  readonly #bridge: Bridge;

  private constructor(bridge: Bridge, { id, request }: Exchange) {
    this.#bridge = bridge;
    this.id = id;
    this.info = request;
    this.request = new Request(this);
    const { frame } = request;
    this.frame = frame && Frame.of(bridge, { ...frame, frame: frame.id || undefined });
  }

  /** The one object for an exchange, brought up to date with the app's account of it. */
  static of(bridge: Bridge, account: Exchange): KnownExchange {
    const { id, response, redirectedFrom } = account;
    const book = books.get(bridge) ?? new Map<string, WeakRef<KnownExchange>>();
    books.set(bridge, book);
    let known = book.get(id)?.deref();
    if (!known) {
      known = new KnownExchange(bridge, account);
      book.set(id, new WeakRef(known));
      forgetting.register(known, [book, id]);
    }
    known.previous ??= redirectedFrom && KnownExchange.of(bridge, redirectedFrom);
    if (known.previous) known.previous.next = known;
    known.response ??= response ? new Response(known, response) : null;
    known.failure ??= account.failure;
    known.#ended ||= account.ended;
    return known;
  }

  /** Brings an exchange up to date, if the test still holds it. */
  static update(bridge: Bridge, account: Exchange): void {
    if (books.get(bridge)?.get(account.id)?.deref()) KnownExchange.of(bridge, account);
  }

  /** Notes that it waits for a route. A paused request tells more of itself than its event did. */
  pause({ headers, postData, bodyUnknown }: RequestInfo): void {
    this.paused = true;
    this.info = { ...this.info, headers, postData, bodyUnknown };
  }

  /** Changes the request for the handlers to come, and for the server. */
  change(changes: RequestChanges): void {
    this.info = { ...this.info, ...Object.assign(this.changes, changes) };
  }

  async reach(stage: 'response' | 'end', label: Side, from: Method): Promise<void> {
    if (this.#ended || (stage === 'response' && this.response)) return;
    const caller = { bridge: this.#bridge, label };
    const account = await send(caller, networkCommands.exchange, { from, args: () => [this.id, stage] });
    KnownExchange.of(this.#bridge, account);
  }

  allHeaders(side: Side, from: Method): Promise<Header[]> {
    if (this.paused && side === 'request') return Promise.resolve(this.info.headers);
    const caller = { bridge: this.#bridge, label: side };
    return send(caller, networkCommands.allHeaders, { from, args: () => [this.id, side] });
  }

  async body(from: Method): Promise<Uint8Array> {
    const caller = { bridge: this.#bridge, label: 'response' };
    return (this.#body ??= await send(caller, networkCommands.responseBody, { from, args: () => [this.id] }));
  }
}
