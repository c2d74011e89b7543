import { randomUUID } from 'node:crypto';
import { Agent, request as httpRequest, type IncomingMessage } from 'node:http';
import { createInterface } from 'node:readline';
import { text as readText } from 'node:stream/consumers';
import { PROTOCOL_VERSION, type Envelope, type ServerMessage } from '../../protocol/messages';
import { envelopes } from '../../protocol/wire/envelopes';
import { setImmediate, setTimeout } from '../real-time';
import {
  authorityOf,
  authorization,
  CONNECT_TIMEOUT,
  connectionError,
  type Address,
  type Transport,
  type TransportEvents,
} from './transport';

type Hello = Extract<ServerMessage, { type: 'hello' }>;

const HEALTH_INTERVAL = 20;
const CLOSE_GRACE = 500;

const callsIn = (messages: string[]): number[] =>
  messages.flatMap((message) => /^\{"type":"call","id":(\d+)/.exec(message)?.slice(1) ?? []).map(Number);

/** A transport made of `POST /rpc` requests. Each waits for the headers of the one before, so calls start in order. */
class HttpTransport implements Transport {
  readonly #agent = new Agent({ keepAlive: true, noDelay: true });
  readonly #client = randomUUID();
  #queue: string[] = [];
  #state: 'idle' | 'posting' | 'paused' | 'closed' = 'idle';

  constructor(
    private readonly address: Address,
    private readonly events: TransportEvents,
  ) {}

  /** Resolves when the response's headers have come. */
  request(path: string, body?: string, signal?: AbortSignal): Promise<IncomingMessage> {
    const headers = {
      authorization: authorization(this.address),
      accept: 'application/x-ndjson',
      'penning-client': this.#client,
    };
    const options = { method: body === undefined ? 'GET' : 'POST', headers, agent: this.#agent, signal };
    return new Promise((resolve, reject) => {
      const url = `http://${authorityOf(this.address)}${path}`;
      const outgoing = httpRequest(url, options, resolve).on('error', reject);
      // As bytes, or Node would send the headers in the body's encoding.
      outgoing.end(body === undefined ? undefined : Buffer.from(body));
    });
  }

  send(messages: string[]): void {
    this.#queue = this.#queue.concat(messages);
    if (this.#state === 'idle') this.#post().catch(() => this.#end());
  }

  async #post(): Promise<void> {
    // As many messages as fit in one envelope.
    let count = this.#queue.length;
    while (count > 1 && envelopes(this.#queue.slice(0, count)).length > 1) count = Math.ceil(count / 2);
    const messages = this.#queue.splice(0, count);
    if (messages.length === 0) return;
    this.#state = 'posting';
    const response = await this.request('/rpc', envelopes(messages)[0]).catch(
      (error: NodeJS.ErrnoException) => {
        if (error.code === 'ECONNREFUSED') this.events.notStarted(callsIn(messages));
        throw error;
      },
    );
    if (response.statusCode !== 200) {
      // The server refuses a request before it reads the body, so nothing ran.
      response.resume();
      this.#queue = messages.concat(this.#queue);
      return this.#pause();
    }
    response.on('error', () => this.#end());
    const lines = createInterface({ input: response });
    lines.on('error', () => this.#end()).on('line', (line) => this.#read(line));
    // A pause comes with the headers, and must be seen before the next request leaves.
    await new Promise(setImmediate);
    if (this.#state !== 'posting') return;
    this.#state = 'idle';
    await this.#post();
  }

  #read(line: string): void {
    try {
      for (const message of (JSON.parse(line) as Envelope<ServerMessage>).messages) {
        if (message.type === 'pause') this.#pause().catch(() => this.#end());
        else this.events.message(message);
      }
    } catch {
      this.#end();
    }
  }

  /** Polls `/health` until the page says that it stays. If it unloads, the poll fails, and the transport closes. */
  async #pause(): Promise<void> {
    if (this.#state === 'paused' || this.#state === 'closed') return;
    this.#state = 'paused';
    this.events.notStarted(callsIn(this.#queue.splice(0)));
    for (;;) {
      const { statusCode } = (await this.request('/health')).resume();
      if (statusCode === 200) break;
      if (statusCode !== 503) return this.#end();
      await new Promise((resolve) => setTimeout(resolve, HEALTH_INTERVAL).unref());
    }
    this.#state = 'idle';
    this.events.message({ type: 'resume' });
  }

  #end(): void {
    if (this.#state === 'closed') return;
    this.#state = 'closed';
    this.events.notStarted(callsIn(this.#queue.splice(0)));
    this.#agent.destroy();
    this.events.closed();
  }

  async close(): Promise<void> {
    const leave = envelopes(['{"type":"leave"}'])[0];
    await this.request('/rpc', leave, AbortSignal.timeout(CLOSE_GRACE)).catch(() => undefined);
    this.#end();
  }
}

/** Opens a transport that uses the HTTP routes alone. */
export async function connectHttp(address: Address, events: TransportEvents): Promise<Transport> {
  const transport = new HttpTransport(address, events);
  let reason: number | Error;
  try {
    const response = await transport.request('/health', undefined, AbortSignal.timeout(CONNECT_TIMEOUT));
    const body = await readText(response);
    reason = response.statusCode ?? 0;
    const health = (reason === 200 ? JSON.parse(body) : {}) as Partial<Envelope<never>> & Hello;
    if (health.version === PROTOCOL_VERSION) {
      events.message({ type: 'hello', kind: health.kind, pid: health.pid, instance: health.instance });
      return transport;
    }
  } catch (error) {
    reason = error as Error;
  }
  throw connectionError(address, reason);
}
