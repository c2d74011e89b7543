import { PenningError } from '../../protocol/errors';
import { socketHost } from '../../protocol/launch/discovery';
import type { ServerMessage } from '../../protocol/messages';

/** Where a server listens, and its password. */
export interface Address {
  host: string;
  port: number;
  password: string;
}

/** One open connection. None keeps Node alive: a pending call's timer does that. */
export interface Transport {
  /** Sends messages, each as JSON text. */
  send(messages: string[]): void;
  /** Resolves once the other end has let go of what it held for this client, or cannot be asked to. */
  close(): Promise<void>;
}

/** What a transport reports. Its first message is always `hello`. */
export interface TransportEvents {
  message(message: ServerMessage): void;
  /** The server did not start these calls, and takes no more until `resume`. */
  notStarted(calls: number[]): void;
  closed(): void;
}

/** Opens a transport, or fails with `connection_failed` or `unauthorized`. */
export type TransportFactory = (events: TransportEvents) => Promise<Transport>;

/** How long a server may take to answer a new connection. */
export const CONNECT_TIMEOUT = 10_000;

/** An address as in a URL. */
export function authorityOf({ host, port }: Pick<Address, 'host' | 'port'>): string {
  const name = socketHost(host);
  return `${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** The `Authorization` header. Node sends a header's characters as single bytes, so they are made UTF-8 here. */
export function authorization({ password }: Address): string {
  return `Bearer ${Buffer.from(password.trim()).toString('latin1')}`;
}

/** The error for a connection that was refused with an HTTP status, or failed with a network error. */
export function connectionError(address: Address, reason: number | Error): PenningError {
  const where = `${address.host}:${address.port}`;
  const refused = (why: string): PenningError =>
    new PenningError('unauthorized', `the server at ${where} ${why}`);
  if (reason === 403) return refused('answers only to a loopback name, such as localhost');
  if (reason === 401) {
    const why = address.password
      ? 'refused the password'
      : 'needs a password, and no discovery file holds one';
    return refused(`${why}. Pass the app's PENNING_PASSWORD as password`);
  }
  const message =
    typeof reason === 'number'
      ? `${where} answered with status ${reason}. It may not be a Penning server; for a DevTools port, use connect({ devtools: port })`
      : `no server answers at ${where} (${reason.message}). Start the app with PENNING_SERVER=1, and check that it calls try_server`;
  return new PenningError('connection_failed', message, { cause: reason });
}
