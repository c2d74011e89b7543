import type { WebSocket } from 'ws';
import { NativePromise } from '../../chain/run/realm';
import type { Peer } from '../../protocol/messages';
import { envelope, envelopes } from '../../protocol/wire/envelopes';
import { readEnvelope } from './inbox';
import type { Pausable, Service } from './service';

const LONG = 1_000_000;
const settled = NativePromise.resolve();

/** One client on a WebSocket. All that it holds in the app is released when the socket closes. */
export class SocketClient implements Peer, Pausable {
  readonly id: number;
  readonly sendAttached: Peer['sendAttached'];
  #outbox: string[] = [];
  #outboxLength = 0;
  #accepted = 0;
  /** Pauses that the client has not answered. Until it has, it may be sending calls that it will take back. */
  #unanswered = 0;

  constructor(
    private readonly socket: WebSocket,
    private readonly service: Service,
    takesAttachments: boolean,
  ) {
    if (takesAttachments) this.sendAttached = (text, attachments) => this.#sendAttached(text, attachments);
    this.id = service.nextPeer();
    service.connections.add(this);
    socket.on('message', (data: Buffer) => this.#receive(data.toString()));
    // An error closes the socket too.
    socket.on('error', () => undefined);
    socket.on('close', () => {
      service.connections.delete(this);
      service.backend.leave(this);
    });
    this.send(
      `{"type":"hello","kind":"${service.kind}","pid":${process.pid},"instance":"${service.instance}"}`,
    );
    this.flush();
  }

  send(text: string): void {
    this.#outboxLength += text.length;
    if (this.#outbox.push(text) === 1) void settled.then(this.flush);
  }

  readonly backlog = (): number => this.socket.bufferedAmount + this.#outboxLength;

  /** Sends what is waiting, now. */
  readonly flush = (): void => {
    if (this.#outbox.length === 0) return;
    const messages = this.#outbox.splice(0);
    this.#outboxLength = 0;
    const [first = ''] = messages;
    if (messages.length === 1 && first.length > LONG) return this.#sendInFragments(first);
    for (const text of envelopes(messages)) this.socket.send(text);
  };

  /** Attachments belong to the envelope after them, so their reply has one to itself. */
  #sendAttached(reply: string, attachments: Uint8Array[]): void {
    this.flush();
    for (const attachment of attachments) this.socket.send(attachment, { binary: true });
    this.send(reply);
    this.flush();
  }

  /** Joining a long message to its envelope would copy all of it. */
  #sendInFragments(message: string): void {
    const [head = '', tail = ''] = envelope(['\n']).split('\n');
    for (const fragment of [head, message]) this.socket.send(fragment, { fin: false });
    this.socket.send(tail);
  }

  pause(): void {
    this.#unanswered++;
    this.send(`{"type":"pause","accepted":${this.#accepted}}`);
    this.flush();
  }

  resume(): void {
    this.send('{"type":"resume"}');
  }

  #receive(text: string): void {
    for (const message of readEnvelope(text)) {
      if (message.type === 'call' || (message.type === 'rejected' && message.wasCall)) {
        if (this.#unanswered > 0) continue;
        this.#accepted++;
      }
      if (message.type === 'rejected') this.send(message.reply);
      else if (message.type === 'paused') this.#unanswered = Math.max(0, this.#unanswered - 1);
      else if (message.type === 'leave') this.service.backend.leave(this);
      else this.service.receive(this, message);
    }
    this.flush();
  }
}
