import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { MockResponse } from '../../../../protocol/shapes/routes';

const MAX_HEADER_BYTES = 1024 * 1024;

/**
 * Serves made-up responses on loopback, each once, at an address that cannot be guessed.
 * `Fetch.fulfillRequest` will not do for HTTP: once an app has any `webRequest` hook, Electron takes the status and
 * headers from the network alone, so the page sees status 0 and `onHeadersReceived` is never called.
 */
export class MockServer {
  readonly #waiting = new Map<string, MockResponse>();
  #origin: Promise<string> | undefined;

  /** The address at which `response` now waits. */
  async add(response: MockResponse): Promise<string> {
    const path = `/${randomUUID()}`;
    this.#waiting.set(path, response);
    return (await (this.#origin ??= this.#listen())) + path;
  }

  /** Forgets the response at an address that nothing will ask for. */
  remove(url: string): void {
    this.#waiting.delete(new URL(url).pathname);
  }

  async #listen(): Promise<string> {
    const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, (request, response) =>
      request.resume().once('end', () => this.#serve(request, response)),
    );
    server.unref().on('connection', (socket) => socket.unref());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  #serve({ url = '' }: IncomingMessage, response: ServerResponse): void {
    const mock = this.#waiting.get(url);
    if (!mock) return void response.destroy();
    this.#waiting.delete(url);
    response.sendDate = false;
    response.removeHeader('connection');
    try {
      for (const { name, value } of mock.headers)
        response.appendHeader(name, Buffer.from(value).toString('latin1'));
      response.writeHead(mock.status).end(mock.body);
    } catch {
      // A header that HTTP cannot carry fails the request, and must not throw in the app.
      response.destroy();
    }
  }
}
