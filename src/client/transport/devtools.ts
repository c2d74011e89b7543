import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import { followBrowser } from '../../driver/cdp/browser-pages';
import { openBrowserSocket } from '../../driver/cdp/browser-socket';
import { Pages } from '../../driver/pages/pages';
import { Router } from '../../driver/router';
import { messageOf, PenningError } from '../../protocol/errors';
import type { ClientMessage, Peer, ServerMessage } from '../../protocol/messages';
import { within } from '../launch/startup/deadline';
import { clearTimeout, setTimeout } from '../real-time';
import {
  authorityOf,
  CONNECT_TIMEOUT,
  type Address,
  type Transport,
  type TransportEvents,
} from './transport';

/** How long pages get to hear that this client is leaving. */
const LEAVE_GRACE = 300;

function fetchJson<T>(url: string): Promise<T> {
  return new Promise((resolve, reject) => {
    get(url, { agent: false, signal: AbortSignal.timeout(CONNECT_TIMEOUT) }, (response) => {
      if (response.statusCode === 200) return resolve(json(response) as Promise<T>);
      reject(new Error(`status ${response.resume().statusCode}`));
    }).on('error', reject);
  });
}

async function open(authority: string, events: TransportEvents): Promise<Transport> {
  const [{ webSocketDebuggerUrl }, latestFirst] = await Promise.all([
    fetchJson<{ webSocketDebuggerUrl: string }>(`http://${authority}/json/version`),
    fetchJson<{ id: string }[]>(`http://${authority}/json/list`),
  ]);
  // Only the path is taken from the answer: the host stays the one that the user named.
  const url = `ws://${authority}${new URL(webSocketDebuggerUrl).pathname}`;
  const socket = await openBrowserSocket(url, CONNECT_TIMEOUT, () => {
    events.closed();
    for (const page of pages.all()) pages.remove(page.host.id);
  });
  const pages = new Pages();
  const router = new Router(pages);
  const peer: Peer = { id: 1, send: (text) => events.message(JSON.parse(text) as ServerMessage) };

  await followBrowser(socket.session, pages, latestFirst.map(({ id }) => id).reverse());
  const { processInfo = [] } = await socket.session
    .send('SystemInfo.getProcessInfo')
    .catch(() => ({ processInfo: [] }));
  events.message({
    type: 'hello',
    kind: 'node',
    pid: processInfo.find(({ type }) => type === 'browser')?.id ?? 0,
  });
  return {
    send(messages) {
      for (const text of messages) {
        const message = JSON.parse(text) as ClientMessage;
        if (message.type === 'call' || message.type === 'return') router.receive(peer, message);
      }
    },
    async close() {
      router.leave(peer);
      await Promise.resolve();
      // Answered after the `leave` messages, which went first on the same sessions.
      const heard = pages
        .list()
        .map(({ host }) => host.session.send('Runtime.getIsolateId').catch(() => undefined));
      await within(LEAVE_GRACE, Promise.all(heard));
      await socket.close();
    },
  };
}

/** Opens a transport to a DevTools port. There is no server of ours behind it, so the driver runs here. */
export async function connectDevtools(address: Address, events: TransportEvents): Promise<Transport> {
  // The socket does not keep Node alive, and nothing else may be pending yet.
  const keepAlive = setTimeout(() => undefined, CONNECT_TIMEOUT);
  try {
    return await open(authorityOf(address), events);
  } catch (error) {
    throw new PenningError(
      'connection_failed',
      `no DevTools port answers at ${address.host}:${address.port} (${messageOf(error)}). Start the app with --remote-debugging-port=${address.port}; for a try_server port, use connect({ port })`,
      { cause: error },
    );
  } finally {
    clearTimeout(keepAlive);
  }
}
