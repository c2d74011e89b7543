import http, { type ClientRequest, type RequestOptions } from 'node:http';
import https from 'node:https';
import { Socket } from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';
import type { Header } from '../../../protocol/shapes/network';
import type { RequestChanges, RouteAnswer } from '../../../protocol/shapes/routes';
import { socketRequestMethod } from '../../../driver/runtime/internals';
import { wrap } from '../../electron/wrap';
import { headerList, nodeError, sendable, type MainRequest, type MainRequests } from './main-requests';
import { watchRequest } from './watch-request';

/** Set while a changed request is made, which no route sees again. */
let isResending = false;

/** Gives a request a socket that leads nowhere. What is pushed to it is the response. */
function standIn(request: ClientRequest): Socket {
  const discard = (...args: unknown[]): void => (args.at(-1) as () => void)();
  const socket = Object.assign(new Socket(), { _write: discard, _writev: discard, _read: () => undefined });
  request.onSocket(socket);
  return socket;
}

function respond(socket: Socket, status: number, headers: Header[], body: Readable): void {
  const lines = headers
    .filter(({ name }) => !/^(connection|transfer-encoding)$/i.test(name))
    .map(({ name, value }) => `${name}: ${value}\r\n`);
  const head = `HTTP/1.1 ${status} ${http.STATUS_CODES[status] ?? ''}\r\n${lines.join('')}connection: close\r\n\r\n`;
  socket.push(head, 'latin1');
  body.on('data', (chunk) => socket.push(chunk));
  body.on('end', () => socket.push(null)).on('error', (error) => socket.destroy(error));
}

/** Node has already written the head of the app's request, so a changed one is a new request. */
function resend(held: Held, changes: RequestChanges, body: Uint8Array | Readable): void {
  const { request, options, agent } = held;
  const url = new URL(changes.url ?? held.url);
  const socket = standIn(request);
  try {
    isResending = true;
    const sent = (url.protocol === 'https:' ? https : http).request({
      ...(url.origin === new URL(held.url).origin && { ...options, agent }),
      hostname: url.hostname.replace(/^\[|\]$/g, ''),
      port: url.port,
      path: url.pathname + url.search,
      method: changes.method ?? request.method,
      headers: {},
    });
    for (const { name, value } of sendable(changes.headers ?? headerList(request.getHeaders())))
      sent.setHeader(name, sent.hasHeader(name) ? [String(sent.getHeader(name)), value] : value);
    sent.on('response', (reply) => respond(socket, reply.statusCode ?? 0, headerList(reply.headers), reply));
    sent.on('error', (error) => socket.destroy(error));
    socket.on('close', () => sent.destroy());
    if (body instanceof Readable) body.pipe(sent);
    else sent.end(body);
  } catch (error) {
    setImmediate(() => socket.destroy(error as Error));
  } finally {
    isResending = false;
  }
}

/** A request that has not been given a socket yet. Until then, Node keeps what the app writes. */
interface Held {
  request: ClientRequest & { timeout?: number };
  url: string;
  options: RequestOptions;
  agent: http.Agent;
  /** Lets it go to its agent, as it is. */
  release(): void;
}

function hold(held: Held, call: MainRequest): void {
  const { request } = held;
  let copy: PassThrough | undefined = new PassThrough();
  let isWaiting = true;
  let timer: NodeJS.Timeout | undefined;
  for (const method of ['write', 'end'])
    wrap(request, method, (original, args) => {
      const [chunk, encoding] = args;
      const isOpen = !request.writableEnded;
      const result = original(...args);
      if (isOpen && chunk && typeof chunk !== 'function')
        copy?.write(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8');
      if (isOpen && method === 'end') copy?.end();
      return result;
    });
  /** True for the first caller alone. */
  const stopWaiting = (): boolean => {
    const wasWaiting = isWaiting;
    isWaiting = false;
    clearTimeout(timer);
    return wasWaiting;
  };
  // Node reports a destroyed request only once it has a socket.
  wrap(request, 'destroy', (destroy, args) => {
    const result = destroy(...args);
    if (stopWaiting()) standIn(request);
    return result;
  });
  const obey = (answer: RouteAnswer, body: Buffer | undefined): void => {
    if (!stopWaiting()) return;
    if (answer.action === 'continue' && (answer.url ?? answer.method ?? answer.headers ?? answer.postData))
      return resend(held, answer, answer.postData ?? body ?? copy ?? Buffer.alloc(0));
    copy = undefined;
    if (answer.action === 'continue') return held.release();
    const socket = standIn(request);
    setImmediate(() => {
      if (answer.action === 'abort') socket.destroy(nodeError(answer.code));
      else respond(socket, answer.status, answer.headers, Readable.from([Buffer.from(answer.body)]));
    });
  };
  // A body that is not whole by now is a stream, whose end may depend on the response.
  setImmediate(() => {
    if (!isWaiting) return;
    if (request.timeout) timer = setTimeout(() => request.emit('timeout'), request.timeout);
    const chunks: Buffer[] = [];
    while (request.writableEnded && copy?.readableLength) chunks.push(copy.read() as Buffer);
    const body = request.writableEnded ? Buffer.concat(chunks) : undefined;
    void call.ask(body?.length ? body : undefined).then((answer) => obey(answer, body));
  });
}

function addressOf({ protocol, host, path }: ClientRequest, { port }: RequestOptions): string | undefined {
  const origin = `${protocol}//${host.includes(':') ? `[${host}]` : host}:${port ?? ''}`;
  try {
    // A request to a proxy has the whole address as its path.
    return new URL(path.startsWith('/') ? origin + path : path).href;
  } catch {
    return undefined;
  }
}

/** Wraps the step at which a request of `http` or `https` asks its agent for a socket. */
export function interceptHttp(requests: MainRequests): void {
  wrap(http.Agent.prototype, socketRequestMethod(http.Agent.prototype), (add, args, agent) => {
    const [request, options] = args as [ClientRequest, RequestOptions];
    const isTunnel = request.method === 'CONNECT' || request.hasHeader('upgrade');
    const url = isResending || isTunnel ? undefined : addressOf(request, options);
    const call = url && requests.begin(url, request.method, () => headerList(request.getHeaders()));
    if (call) watchRequest(request, call);
    if (!call || !call.routed) return add(...args);
    return hold({ request, url, options, agent, release: () => add(...args) }, call);
  });
}
