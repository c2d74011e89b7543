import { randomUUID } from 'node:crypto';
import type { RouteTable } from '../../../driver/pages/route-table';
import type { Topic } from '../../../driver/pages/topic';
import { messageOf } from '../../../protocol/errors';
import type { Exchange, Header, MainNetworkEvent } from '../../../protocol/shapes/network';
import type { AbortCode, RouteAnswer } from '../../../protocol/shapes/routes';

/** One request of main, which a route or a listener wants to see. */
export interface MainRequest {
  /** Whether it must wait for `ask`. If not, it is only watched. */
  routed: boolean;
  ask(postData?: Uint8Array): Promise<RouteAnswer>;
  responded(status: number, statusText: string, headers: Header[]): void;
  failed(error: unknown): void;
}

/** Where each of main's ways to make a request meets the routes and the listeners. */
export class MainRequests {
  constructor(
    private readonly routes: RouteTable,
    private readonly topic: Topic<MainNetworkEvent>,
  ) {}

  /** Announces a request. Gives undefined for one that nobody wants, which must be left alone. */
  begin(address: string, method: string, describe: () => Header[]): MainRequest | undefined {
    const url = address.replace(/#.*/, '');
    const routed = this.routes.matches(url);
    if (!/^https?:/.test(url) || (!routed && this.topic.listeners.size === 0)) return undefined;
    const request = { url, method, headers: describe(), resourceType: 'fetch', isNavigation: false };
    let exchange: Exchange = { id: randomUUID(), request, ended: false };
    const publish = (step: MainNetworkEvent['step'], news: Partial<Exchange>): void => {
      exchange = { ...exchange, ...news };
      this.topic.emit({ step, exchange });
    };
    publish('request', {});
    return {
      routed,
      ask: (postData) =>
        this.routes.offer({ ...exchange, request: { ...request, headers: describe(), postData } }),
      responded: (status, statusText, headers) =>
        publish('response', {
          response: { status, statusText, headers, fromServiceWorker: false, httpVersion: '' },
        }),
      failed: (error) => publish('requestfailed', { failure: messageOf(error), ended: true }),
    };
  }
}

/** Lists headers that are held by name, with one value or several. */
export function headerList(headers: object): Header[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    [values].flat().map((value) => ({ name, value: String(value) })),
  );
}

/** The headers of a changed request, but for those that follow from its address and its body. */
export function sendable(headers: Header[]): Header[] {
  return headers.filter(({ name }) => !/^(host|content-length|transfer-encoding)$/i.test(name));
}

const NODE_CODES: Partial<Record<AbortCode, string>> = {
  accessdenied: 'EACCES',
  addressunreachable: 'EHOSTUNREACH',
  connectionaborted: 'ECONNABORTED',
  connectionrefused: 'ECONNREFUSED',
  internetdisconnected: 'ENETUNREACH',
  namenotresolved: 'ENOTFOUND',
  timedout: 'ETIMEDOUT',
};

/** The error that Node has for a route's reason to abort. */
export function nodeError(reason: AbortCode): Error {
  const code = NODE_CODES[reason] ?? 'ECONNRESET';
  return Object.assign(new Error(`${code}: a route aborted the request`), { code });
}
