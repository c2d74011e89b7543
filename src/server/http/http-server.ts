import {
  createServer,
  STATUS_CODES,
  type IncomingMessage,
  type RequestListener,
  type Server,
} from 'node:http';
import { WebSocketServer } from 'ws';
import { MAX_MESSAGE_BYTES } from '../../protocol/limits';
import { ATTACHMENTS_HEADER, PROTOCOL_VERSION } from '../../protocol/messages';
import type { Settings } from '../settings';
import { refusalOf, type Refusal } from './gate';
import type { Service } from './service';
import { SocketClient } from './socket-client';

const PAUSED: Refusal = { status: 503, message: 'the page is navigating; nothing was run. Try again' };

function headersOf({ status }: Refusal): Record<string, string> {
  const challenge: Record<string, string> = status === 401 ? { 'www-authenticate': 'Bearer' } : {};
  return { 'content-type': 'application/json', connection: 'close', ...challenge };
}

const bodyOf = ({ message }: Refusal): string =>
  JSON.stringify({ version: PROTOCOL_VERSION, error: message });

/** The server, not yet listening, and a way to drop it and every connection at once. */
export function createHttpServer(service: Service, settings: Settings): { server: Server; drop: () => void } {
  const refusalFor = (request: IncomingMessage): Refusal | undefined =>
    refusalOf(request, settings) ?? (service.paused ? PAUSED : undefined);
  let routes: RequestListener | undefined;

  const serve: RequestListener = (request, response) => {
    const refusal = refusalFor(request);
    if (refusal) return void response.writeHead(refusal.status, headersOf(refusal)).end(bodyOf(refusal));
    if (request.headers.expect) response.writeContinue();
    // Loading express takes about 100 ms, and a client on the WebSocket never needs it.
    routes ??= (require('./routes') as typeof import('./routes')).createRoutes(service);
    routes(request, response);
  };

  const server = createServer({ noDelay: true }, serve).on('checkContinue', serve);
  // The client closes idle connections. If the server did, it could race with a request on its way.
  server.keepAliveTimeout = 0;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES + 1024 });
  server.on('upgrade', (request, socket, head) => {
    const refusal = refusalFor(request);
    const takesAttachments = request.headers[ATTACHMENTS_HEADER] === '1';
    if (!refusal)
      return sockets.handleUpgrade(
        request,
        socket,
        head,
        (ws) => new SocketClient(ws, service, takesAttachments),
      );
    const headers = Object.entries(headersOf(refusal)).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.on('error', () => undefined);
    socket.end(
      `HTTP/1.1 ${refusal.status} ${STATUS_CODES[refusal.status]}\r\n${headers.join('')}\r\n${bodyOf(refusal)}`,
    );
  });

  const drop = (): void => {
    for (const connection of service.connections) if (connection instanceof SocketClient) connection.flush();
    server.close();
    server.closeAllConnections();
    for (const socket of sockets.clients) socket.terminate();
  };
  return { server, drop };
}
