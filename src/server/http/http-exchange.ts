import type { ServerResponse } from 'node:http';
import { eventCommands } from '../../protocol/commands/driver';
import type { Call, Peer } from '../../protocol/messages';
import { envelope, failureReply, forEachLink } from '../../protocol/wire/envelopes';
import { readEnvelope } from './inbox';
import type { Pausable, Service } from './service';

function needsWebSocket({ id }: Call, subject: string): string {
  const message = `${subject} the WebSocket, since the app cannot call back over HTTP. Connect without transport: "http"`;
  return failureReply(id, { code: 'unsupported', message });
}

const subscribes = ({ chains }: Call): boolean =>
  chains.some(({ steps: [first] }) => first?.op === 'command' && first.key === eventCommands.subscribe.name);

function hasCallback(call: Call): boolean {
  let found = false;
  forEachLink(call.chains, (link) => (found ||= link.kind === 'callback'));
  return found;
}

/**
 * One `POST /rpc`. The response ends when every call in it has its reply. It is one envelope,
 * or, when `streamed`, an envelope on each line, so that a call that waits holds up no other.
 */
export class HttpExchange implements Peer, Pausable {
  readonly #replies: string[] = [];
  /** Replies still to come, and one for the request's own reading. */
  #pending = 1;

  constructor(
    readonly id: number,
    private readonly service: Service,
    private readonly response: ServerResponse,
    private readonly streamed: boolean,
  ) {}

  /** Starts the calls in the request's body. */
  start(body: string): void {
    const { service, response } = this;
    const messages = readEnvelope(body);
    const malformed = messages.length > 0 && messages.every((message) => message.type === 'rejected');
    response.statusCode = malformed && !this.streamed ? 400 : 200;
    response.setHeader('content-type', `application/${this.streamed ? 'x-ndjson' : 'json'}; charset=utf-8`);
    service.connections.add(this);
    response.once('close', () => service.connections.delete(this));
    for (const message of messages) {
      if (message.type === 'leave') service.backend.leave(this);
      if (message.type !== 'call' && message.type !== 'rejected') continue;
      this.#pending++;
      if (message.type === 'rejected') this.send(message.reply);
      else if (hasCallback(message)) this.send(needsWebSocket(message, 'callback() needs'));
      else if (subscribes(message)) this.send(needsWebSocket(message, 'events need'));
      else service.receive(this, message);
    }
    // The headers tell the client that these calls have started, so that it may send the next.
    if (this.streamed && !response.headersSent) response.flushHeaders();
    this.#settle();
  }

  send(text: string): void {
    if (this.#pending === 0) return;
    if (this.streamed) this.#write(text);
    else this.#replies.push(text);
    this.#settle();
  }

  pause(): void {
    if (this.streamed && this.#pending > 0) this.#write('{"type":"pause","accepted":0}');
  }

  resume(): void {
    // A client on HTTP asks /health instead.
  }

  #write(text: string): void {
    this.response.write(`${envelope([text])}\n`);
    // Node holds writes until the next tick, which a page that is going may not have.
    this.response.uncork();
  }

  #settle(): void {
    if (--this.#pending === 0) this.response.end(this.streamed ? undefined : envelope(this.#replies));
  }
}
