import type { Protocol } from 'devtools-protocol';
import type { Exchange, Header, RequestInfo } from '../../../protocol/shapes/network';
import type { CdpSession } from '../../cdp/session';
import type { DrivenPage } from '../../pages/driven-page';
import { describeResponse } from './describe';

/** What Chromium counts as one request: an exchange, and one more for each redirect. */
export class Transfer {
  readonly exchanges: Exchange[] = [];
  /** The headers as on the wire, cookies included. They come from another process, before or after the rest. */
  readonly wireHeaders: Record<'request' | 'response', Header[][]> = { request: [], response: [] };
  /** Chromium promises wire headers for a response from its memory cache, and sends none. */
  fromMemory = false;
  /** Whether any of the last response's body has arrived. */
  hasBody = false;
  /** The exchanges that have wire headers, in their order. */
  readonly #onWire: Exchange[] = [];

  /** `session` is the last to report on it: an iframe's document starts in its parent's, and ends in its own. */
  constructor(
    readonly page: DrivenPage,
    public session: CdpSession,
    readonly requestId: string,
  ) {}

  /** The exchange that is under way. */
  get current(): Exchange | undefined {
    const last = this.exchanges.at(-1);
    return last?.ended ? undefined : last;
  }

  /** Starts the next exchange. */
  begin(id: string, request: RequestInfo): Exchange {
    const exchange = { id, request, redirectedFrom: this.exchanges.at(-1), ended: false };
    this.exchanges.push(exchange);
    return exchange;
  }

  respond(exchange: Exchange, response: Protocol.Network.Response, hasWireHeaders: boolean): void {
    exchange.response = describeResponse(response);
    if (hasWireHeaders && !this.fromMemory) this.#onWire.push(exchange);
  }

  /** Every header of one side of an exchange, or undefined while more may come. */
  allHeaders(exchange: Exchange, side: 'request' | 'response'): Header[] | undefined {
    const place = exchange.response ? this.#onWire.indexOf(exchange) : this.#onWire.length;
    const found = this.wireHeaders[side][place];
    const noneToCome = exchange.response ? place < 0 : exchange.ended;
    return found ?? (noneToCome ? exchange[side]?.headers : undefined);
  }
}
