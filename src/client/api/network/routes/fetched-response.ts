import type { Untyped } from '../../../../chain/types/remote';
import type { Header } from '../../../../protocol/shapes/network';
import { headerRecord } from '../headers';

/** The whole response that `route.fetch()` got, as Playwright's `APIResponse`. */
export class FetchedResponse {
  readonly #response: Response;
  readonly #body: Buffer;

  /** @internal */
  constructor(response: Response, body: Buffer) {
    this.#response = response;
    this.#body = body;
  }

  /** The address, after redirects. */
  url(): string {
    return this.#response.url;
  }

  /** Such as 200. */
  status(): number {
    return this.#response.status;
  }

  /** Such as `OK`. */
  statusText(): string {
    return this.#response.statusText;
  }

  /** Whether the status is from 200 to 299. */
  ok(): boolean {
    return this.#response.ok;
  }

  /** The headers by their names in lower case. */
  headers(): Record<string, string> {
    return headerRecord(this.headersArray());
  }

  /** The headers, with one entry for each cookie. */
  headersArray(): Header[] {
    const headers: Header[] = [];
    this.#response.headers.forEach((value, name) => headers.push({ name, value }));
    return headers;
  }

  /** The body, decompressed. */
  body(): Promise<Buffer> {
    return Promise.resolve(this.#body);
  }

  /** The body as UTF-8 text. */
  text(): Promise<string> {
    return Promise.resolve(this.#body.toString());
  }

  /** The body parsed as JSON. */
  async json(): Promise<Untyped> {
    return JSON.parse((await this.text()).replace(/^\uFEFF/, ''));
  }
}
