import type { Socket } from 'node:net';
import timers from 'node:timers';
import { WebSocket } from 'ws';
import { CdpSession } from './session';

// Saved now, in case the test installs fake timers later.
const { setImmediate } = timers;

interface Incoming {
  id?: number;
  result?: unknown;
  error?: { message: string };
  method?: string;
  params?: unknown;
  sessionId?: string;
}

/** A connection to a browser's DevTools port. Like every line of ours, it does not keep Node alive. */
export interface BrowserSocket {
  readonly session: CdpSession;
  close(): Promise<void>;
}

/** Opens the browser's own WebSocket. When it closes, every command still unanswered fails, and `closed` is called. */
export function openBrowserSocket(url: string, timeout: number, closed: () => void): Promise<BrowserSocket> {
  const socket = new WebSocket(url, { perMessageDeflate: false, maxPayload: 0, handshakeTimeout: timeout });
  const waiting = new Map<number, (message: Incoming) => void>();
  let lastId = 0;
  let raw: Socket | undefined;

  const session = new CdpSession((method, params, sessionId) => {
    return new Promise((resolve, reject) => {
      if (socket.readyState !== WebSocket.OPEN) throw new Error('the DevTools connection is closed');
      waiting.set(++lastId, ({ result, error }) =>
        error ? reject(new Error(error.message)) : resolve(result),
      );
      socket.send(JSON.stringify({ id: lastId, method, params, sessionId }));
    });
  });
  // Each message gets a task of its own, so that a reply is handled before the event that follows it.
  socket.on('message', (data: Buffer) => {
    setImmediate(() => {
      const message = JSON.parse(data.toString()) as Incoming;
      if (message.id === undefined)
        return session.dispatch(message.method ?? '', message.params, message.sessionId);
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
    });
  });
  const close = (): Promise<void> => Promise.resolve(socket.terminate());

  return new Promise((resolve, reject) => {
    socket.on('error', reject).on('upgrade', (response) => (raw = response.socket));
    socket.on('open', () => {
      raw?.unref();
      socket.on('close', () => {
        closed();
        for (const settle of waiting.values())
          settle({ error: { message: 'the DevTools connection closed' } });
      });
      resolve({ session, close });
    });
  });
}
