import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isLoopback } from '../../protocol/launch/discovery';
import type { Settings } from '../settings';

/** Why a request is turned away. */
export interface Refusal {
  status: 401 | 403 | 503;
  message: string;
}

const digest = (bytes: Buffer): Buffer => createHash('sha256').update(bytes).digest();

/** Judges a request or an upgrade by its headers alone. */
export function refusalOf({ headers }: IncomingMessage, settings: Settings): Refusal | undefined {
  if (headers.origin !== undefined) {
    return { status: 403, message: 'a request with an Origin comes from a web page, and those are refused' };
  }
  // A page that points its own domain at 127.0.0.1 still sends that domain as the Host.
  if (isLoopback(settings.host) && !isLoopback((headers.host ?? '').replace(/:\d+$/, ''))) {
    return { status: 403, message: 'this server answers only to a loopback Host' };
  }
  // Node reads a header's bytes as Latin-1, and clients send UTF-8.
  const given = Buffer.from(/^Bearer (.*)$/is.exec(headers.authorization ?? '')?.[1] ?? '', 'latin1');
  if (timingSafeEqual(digest(given), digest(Buffer.from(settings.password.trim())))) return undefined;
  return { status: 401, message: 'send the password as "Authorization: Bearer <password>"' };
}
