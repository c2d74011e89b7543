import { randomUUID } from 'node:crypto';
import type { ServerKind } from '../../protocol/launch/discovery';
import type { Backend, Call, Peer, Return } from '../../protocol/messages';
import { errorReply } from './inbox';

/** A connection that must hear when the server's page is about to go. */
export interface Pausable {
  pause(): void;
  resume(): void;
}

/** What the HTTP routes and the WebSocket share: the backend, and whether it takes calls. */
export class Service {
  readonly connections = new Set<Pausable>();
  /** Lets a client that connects again see that this is the same server. */
  readonly instance = randomUUID();
  #paused = false;
  #lastPeer = 0;

  constructor(
    readonly kind: ServerKind,
    readonly backend: Backend,
  ) {}

  get paused(): boolean {
    return this.#paused;
  }

  set paused(paused: boolean) {
    if (paused === this.#paused) return;
    this.#paused = paused;
    for (const connection of this.connections) connection[paused ? 'pause' : 'resume']();
  }

  /** The id for a new client. */
  nextPeer(): number {
    return ++this.#lastPeer;
  }

  /** Hands a message to the backend. No message may take the app down. */
  receive(peer: Peer, message: Call | Return): void {
    try {
      this.backend.receive(peer, message);
    } catch (error) {
      peer.send(errorReply(message.type === 'call' ? message.id : null, error));
    }
  }
}
