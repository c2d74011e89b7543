import type { Protocol } from 'devtools-protocol';
import type { Header } from '../../../../protocol/shapes/network';
import { ABORT_REASONS, type MockResponse, type RouteAnswer } from '../../../../protocol/shapes/routes';
import type { CdpSession } from '../../../cdp/session';
import { headerList } from '../describe';
import { parseCookie } from '../../../../protocol/text/cookies';
import type { MockServer } from './mock-server';

type Paused = Protocol.Fetch.RequestPausedEvent;

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');
const valueOf = (headers: Header[], wanted: string): string | undefined =>
  headers.find(({ name }) => name.toLowerCase() === wanted)?.value;

/**
 * The headers of a request that goes to another address. Chromium blocks it if its referrer is more than that
 * address may know, unless the referrer is given as a header.
 */
function redirectedHeaders({ request }: Paused, given?: Header[]): Header[] {
  const own = headerList(request.headers);
  if (!given || valueOf(given, 'referer') !== undefined) return given ?? own;
  return [...given, ...own.filter(({ name }) => name.toLowerCase() === 'referer')];
}

/** The protocol does not tell a request's `credentials`, so another origin's cookies need the response's consent. */
function takesCookies({ request, resourceType }: Paused, headers: Header[]): boolean {
  const origin = valueOf(headerList(request.headers), 'origin');
  if (resourceType === 'Document' || !origin || origin === new URL(request.url).origin) return true;
  return valueOf(headers, 'access-control-allow-credentials') === 'true';
}

async function fulfill(
  session: CdpSession,
  paused: Paused,
  mock: MockResponse,
  server: MockServer,
): Promise<unknown> {
  const { requestId, request } = paused;
  if (!/^https?:/.test(request.url)) {
    const response = { responseCode: mock.status, responseHeaders: mock.headers, body: base64(mock.body) };
    return session.send('Fetch.fulfillRequest', { requestId, ...response });
  }
  // The network would read cookies and a relative redirect as those of the mock server.
  const headers: Header[] = [];
  for (const { name, value } of mock.headers) {
    const redirects = name === 'location' && mock.status >= 300 && mock.status < 400;
    if (name !== 'set-cookie')
      headers.push({ name, value: redirects ? new URL(value, request.url).href : value });
    else if (takesCookies(paused, mock.headers))
      await session.send('Network.setCookie', parseCookie(value, request.url)).catch(() => undefined);
  }
  const url = await server.add({ ...mock, headers });
  return session
    .send('Fetch.continueRequest', { requestId, url, headers: redirectedHeaders(paused) })
    .catch((error: unknown) => {
      server.remove(url);
      throw error;
    });
}

/** Does with a page's paused request what the test has answered. */
export function carryOut(
  session: CdpSession,
  paused: Paused,
  answer: RouteAnswer,
  server: MockServer,
): Promise<unknown> {
  const { requestId } = paused;
  if (answer.action === 'fulfill') return fulfill(session, paused, answer, server);
  if (answer.action === 'abort')
    return session.send('Fetch.failRequest', { requestId, errorReason: ABORT_REASONS[answer.code] });
  const { url, method, postData } = answer;
  const headers = url === undefined ? answer.headers : redirectedHeaders(paused, answer.headers);
  const changes = Object.entries({ url, method, headers, postData: postData && base64(postData) });
  return session.send('Fetch.continueRequest', {
    requestId,
    ...Object.fromEntries(changes.filter(([, value]) => value !== undefined)),
  });
}
