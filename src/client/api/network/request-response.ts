/** Each of the two classes gives the other, so they share a file. */
import type { Untyped } from '../../../chain/types/remote';
import { invalidArgument } from '../../../protocol/errors';
import type { ResponseInfo } from '../../../protocol/shapes/network';
import { preview } from '../../../protocol/text/preview';
import { valuesOf } from './headers';
import { HttpMessage, type ExchangeState } from './message';

/** A request that the app made. Every event about it gives this same object. */
export class Request extends HttpMessage {
  readonly #exchange: ExchangeState<Request, Response>;

  /** @internal */
  constructor(exchange: ExchangeState<Request, Response>) {
    super(exchange, 'request', () => exchange.info.headers);
    this.#exchange = exchange;
  }

  /** Such as `GET`. */
  method(): string {
    return this.#exchange.info.method;
  }

  /** What it is for: `document`, `script`, `stylesheet`, `image`, `fetch`, `xhr` and so on. */
  resourceType(): string {
    return this.#exchange.info.resourceType;
  }

  /** Whether it loads a frame's document. */
  isNavigationRequest(): boolean {
    return this.#exchange.info.isNavigation;
  }

  /** The body, or null if it has none or Chromium does not tell it, as for a Blob or a file. */
  postDataBuffer(): Buffer | null {
    const { postData } = this.#exchange.info;
    return postData ? Buffer.from(postData) : null;
  }

  /** The body as UTF-8 text, or null. */
  postData(): string | null {
    return this.postDataBuffer()?.toString() ?? null;
  }

  /** The body parsed as JSON, or the fields of a URL-encoded form, or null. */
  postDataJSON(): Untyped {
    const text = this.postData();
    if (!text) return null;
    if (this.headers()['content-type']?.includes('application/x-www-form-urlencoded'))
      return Object.fromEntries(new URLSearchParams(text));
    try {
      return JSON.parse(text);
    } catch {
      throw invalidArgument(`the body of this request is not JSON: ${preview(text)}. Use postData()`);
    }
  }

  /** Waits for the response. Null if the request fails without one. */
  async response(): Promise<Response | null> {
    await this.#exchange.reach('response', 'request', this.response);
    return this.#exchange.response;
  }

  /** The response, if the test has heard of one. */
  existingResponse(): Response | null {
    return this.#exchange.response;
  }

  /** The network's error, if the test has heard of one. A status such as 404 is no failure. */
  failure(): { errorText: string } | null {
    const { failure } = this.#exchange;
    return failure === undefined ? null : { errorText: failure };
  }

  /** The request whose response redirected to this one. */
  redirectedFrom(): Request | null {
    return this.#exchange.previous?.request ?? null;
  }

  /** The request that this one's response redirected to. */
  redirectedTo(): Request | null {
    return this.#exchange.next?.request ?? null;
  }
}

/** A response whose status and headers have arrived. Its body may still be on its way. */
export class Response extends HttpMessage {
  readonly #exchange: ExchangeState<Request, Response>;
  readonly #info: ResponseInfo;

  /** @internal */
  constructor(exchange: ExchangeState<Request, Response>, info: ResponseInfo) {
    super(exchange, 'response', () => info.headers);
    this.#exchange = exchange;
    this.#info = info;
  }

  /** The request that it answers. */
  request(): Request {
    return this.#exchange.request;
  }

  /** Such as 200. */
  status(): number {
    return this.#info.status;
  }

  /** Such as `OK`. */
  statusText(): string {
    return this.#info.statusText;
  }

  /** Whether the status is from 200 to 299, or the 0 that some schemes give. */
  ok(): boolean {
    const { status } = this.#info;
    return status === 0 || (status >= 200 && status < 300);
  }

  /** Whether a service worker answered. */
  fromServiceWorker(): boolean {
    return this.#info.fromServiceWorker;
  }

  /** Such as `HTTP/1.1`. */
  httpVersion(): Promise<string> {
    return Promise.resolve(this.#info.httpVersion);
  }

  /** Where the server was, or null if none was asked. */
  serverAddr(): Promise<{ ipAddress: string; port: number } | null> {
    return Promise.resolve(this.#info.serverAddr ?? null);
  }

  /** Each value of a header, such as `set-cookie`. */
  async headerValues(name: string): Promise<string[]> {
    return valuesOf(await this.#exchange.allHeaders('response', this.headerValues), name);
  }

  /** Waits for the end of the body. Gives null, or the network's error if the body broke off. */
  async finished(): Promise<Error | null> {
    await this.#exchange.reach('end', 'response', this.finished);
    const { failure } = this.#exchange;
    return failure === undefined ? null : new Error(failure);
  }

  /** Waits for the whole body. Read it before the page navigates, which discards it. */
  async body(): Promise<Buffer> {
    return Buffer.from(await this.#exchange.body(this.body));
  }

  /** The body as UTF-8 text. */
  async text(): Promise<string> {
    return Buffer.from(await this.#exchange.body(this.text)).toString();
  }

  /** The body parsed as JSON. A byte order mark is skipped, as in a page. */
  async json(): Promise<Untyped> {
    return JSON.parse(new TextDecoder().decode(await this.#exchange.body(this.json)));
  }
}
