import { STATUS_CODES } from 'node:http';
import type { Header } from '../../../protocol/shapes/network';
import type { MockResponse, RouteAnswer } from '../../../protocol/shapes/routes';
import { wrap, type Method } from '../../electron/wrap';
import { nodeError, sendable, type MainRequest, type MainRequests } from './main-requests';

const pairs = (headers: Header[]): [string, string][] => headers.map(({ name, value }) => [name, value]);

function listOf(headers: Headers): Header[] {
  const list: Header[] = [];
  headers.forEach((value, name) => list.push({ name, value }));
  return list;
}

function responseOf({ status, headers, body }: MockResponse, { url, method }: Request): Response {
  const isEmpty = method === 'HEAD' || [204, 205, 304].includes(status);
  const init = { status, statusText: STATUS_CODES[status], headers: pairs(headers) };
  return Object.defineProperty(new Response(isEmpty ? null : new Uint8Array(body), init), 'url', {
    value: url,
  });
}

/** The app's signal ends the wait, as it would a wait for a server. */
function answerOrAbort(answer: Promise<RouteAnswer>, signal: AbortSignal): Promise<RouteAnswer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason as Error));
    void answer.then(resolve);
  });
}

async function route(
  fetch: Method,
  call: MainRequest,
  request: Request,
  init?: RequestInit,
): Promise<unknown> {
  const isStreamed = Symbol.asyncIterator in Object(init?.body);
  const body = request.body && !isStreamed ? new Uint8Array(await request.clone().arrayBuffer()) : undefined;
  const answer = await answerOrAbort(call.ask(body), init?.signal ?? request.signal);
  if (answer.action === 'abort') throw new TypeError('fetch failed', { cause: nodeError(answer.code) });
  if (answer.action === 'fulfill') return responseOf(answer, request);
  return fetch(answer.url ?? request.url, {
    redirect: request.redirect,
    signal: request.signal,
    ...init,
    method: answer.method ?? request.method,
    headers: pairs(sendable(answer.headers ?? listOf(request.headers))),
    body: answer.postData ?? body ?? request.body,
  });
}

/** Wraps Node's global `fetch`. */
export function interceptFetch(requests: MainRequests): void {
  wrap(globalThis, 'fetch', async (fetch, args) => {
    const [input, init] = args as [unknown, RequestInit | undefined];
    const given = input instanceof Request ? input : undefined;
    let url: string;
    try {
      url = given?.url ?? new URL(String(input)).href;
    } catch {
      return fetch(...args);
    }
    // Making a Request uses up the body, so only a routed call gets one.
    let request: Request | undefined;
    const method = (init?.method ?? given?.method ?? 'GET').toUpperCase();
    const call = requests.begin(url, method, () =>
      listOf(request?.headers ?? new Headers(init?.headers ?? given?.headers)),
    );
    if (!call) return fetch(...args);
    try {
      if (call.routed) request = new Request(given ?? url, init);
      const response = (await (request ? route(fetch, call, request, init) : fetch(...args))) as Response;
      call.responded(response.status, response.statusText, listOf(response.headers));
      return response;
    } catch (error) {
      call.failed(error);
      throw error;
    }
  });
}
