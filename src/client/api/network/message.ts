import { PenningError } from '../../../protocol/errors';
import type { Header, RequestInfo } from '../../../protocol/shapes/network';
import type { Method } from '../../calls/send';
import type { Frame } from '../frame';
import { headerRecord, joinedValue } from './headers';

/** One half of an exchange. */
export type Side = 'request' | 'response';

/** What the test knows of an exchange, and the way to ask the app for more. `from` is the method that asks. */
export interface ExchangeState<Request = unknown, Response = unknown> {
  readonly info: RequestInfo;
  readonly frame: Frame | undefined;
  readonly request: Request;
  readonly response: Response | null;
  readonly failure: string | undefined;
  /** The steps of a redirect before and after this one. */
  readonly previous: { request: Request } | undefined;
  readonly next: { request: Request } | undefined;
  /** Waits until the exchange has come this far, or has ended. */
  reach(stage: 'response' | 'end', side: Side, from: Method): Promise<void>;
  /** The headers of one side as they were on the wire. */
  allHeaders(side: Side, from: Method): Promise<Header[]>;
  /** The response's body. Once read, it outlives the page. */
  body(from: Method): Promise<Uint8Array>;
}

/** What a request and a response have in common. */
export class HttpMessage {
  readonly #exchange: ExchangeState;
  readonly #side: Side;
  readonly #headers: () => Header[];

  /** @internal */
  constructor(exchange: ExchangeState, side: Side, headers: () => Header[]) {
    this.#exchange = exchange;
    this.#side = side;
    this.#headers = headers;
  }

  /** The request's address, without its fragment. */
  url(): string {
    return this.#exchange.info.url;
  }

  /** The frame that made the request. */
  frame(): Frame {
    const { frame } = this.#exchange;
    if (!frame) throw new PenningError('unsupported', `no frame made the request for ${this.url()}`);
    return frame;
  }

  /** The headers by their names in lower case, without cookies. `allHeaders` has those too. */
  headers(): Record<string, string> {
    return headerRecord(this.#headers());
  }

  /** The headers as they were on the wire, by their names in lower case. */
  async allHeaders(): Promise<Record<string, string>> {
    return headerRecord(await this.#exchange.allHeaders(this.#side, this.allHeaders));
  }

  /** The headers as they were on the wire, with the case of their names, and one entry for each repetition. */
  headersArray(): Promise<Header[]> {
    return this.#exchange.allHeaders(this.#side, this.headersArray);
  }

  /** One header as it was on the wire, with its repetitions joined, or null. */
  async headerValue(name: string): Promise<string | null> {
    return joinedValue(await this.#exchange.allHeaders(this.#side, this.headerValue), name);
  }
}
