/** `page.request`: HTTP from the test's process, with the cookies of the page's window. */
import { FetchedResponse } from '../../client/api/network/routes/fetched-response';
import { INTERNALS } from '../../client/api/internals';
import { warnOfUnknownOptions } from '../../client/calls/unknown-options';
import { PenningError, type Page } from '../../index';
import { messageOf } from '../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../protocol/limits';
import { parseCookie } from '../../protocol/text/cookies';
import { methods } from './members';
import { refuseTheRest } from './unsupported/refuse';

type Fields = Record<string, string>;

interface RequestOptions {
  method?: string;
  params?: Fields | URLSearchParams | string;
  headers?: Fields;
  data?: unknown;
  form?: Fields;
  multipart?: FormData | Record<string, string | { name: string; mimeType: string; buffer: Buffer }>;
  failOnStatusCode?: boolean;
  maxRedirects?: number;
  timeout?: number;
  signal?: AbortSignal;
}

const OPTIONS =
  'method params headers data form multipart failOnStatusCode maxRedirects timeout signal'.split(' ');
const SAME_SITE = { Strict: 'strict', Lax: 'lax', None: 'no_restriction', unset: 'unspecified' } as const;

function bodyOf({ data, form, multipart }: RequestOptions): BodyInit | undefined {
  if (form) return new URLSearchParams(form);
  if (multipart instanceof FormData) return multipart;
  if (multipart) {
    const fields = new FormData();
    for (const [name, value] of Object.entries(multipart)) {
      if (typeof value !== 'object') fields.append(name, value);
      else
        fields.append(name, new Blob([Uint8Array.from(value.buffer)], { type: value.mimeType }), value.name);
    }
    return fields;
  }
  if (data === undefined) return undefined;
  if (typeof data === 'string' || data instanceof Uint8Array)
    return new Blob([Uint8Array.from(Buffer.from(data))], { type: 'application/octet-stream' });
  return new Blob([JSON.stringify(data)], { type: 'application/json' });
}

/** Sends one request with the cookies for its address, and stores those that come back. */
async function exchange(page: Page, url: URL, init: RequestInit): Promise<Response> {
  const { cookies } = page.browserWindow.webContents.session;
  const headers = new Headers(init.headers);
  const stored = await cookies.get({ url: url.href });
  if (stored.length > 0 && !headers.has('cookie'))
    headers.set('cookie', stored.map(({ name, value }) => `${name}=${value}`).join('; '));
  const response = await fetch(url, { ...init, headers, redirect: 'manual' });
  for (const header of response.headers.getSetCookie()) {
    const { expires, sameSite, ...cookie } = parseCookie(header, url.href);
    const details = {
      ...cookie,
      url: url.href,
      expirationDate: expires,
      sameSite: SAME_SITE[sameSite ?? 'unset'],
    };
    const given = JSON.parse(JSON.stringify(details)) as typeof details;
    // A browser too drops a cookie that this address may not set.
    await Promise.resolve(cookies.set(given)).catch(() => undefined);
  }
  return response;
}

/** `left` counts the redirects that may still be followed. Without it, a redirect is itself the result. */
async function followRedirects(page: Page, url: URL, init: RequestInit, left?: number): Promise<Response> {
  const response = await exchange(page, url, init);
  const { status } = response;
  const location = response.headers.get('location');
  if (location === null || ![301, 302, 303, 307, 308].includes(status) || left === undefined) return response;
  await response.body?.cancel();
  if (left === 0) throw new Error('Max redirect count exceeded');
  const [next, headers] = [new URL(location, url), new Headers(init.headers)];
  headers.delete('cookie');
  if (next.origin !== url.origin) headers.delete('authorization');
  const toGet = status === 303 ? init.method !== 'HEAD' : status < 303 && init.method === 'POST';
  if (toGet) headers.delete('content-type');
  return followRedirects(
    page,
    next,
    { ...init, headers, ...(toGet && { method: 'GET', body: undefined }) },
    left - 1,
  );
}

async function request(
  page: Page,
  name: string,
  address: string,
  options: RequestOptions = {},
): Promise<object> {
  const label = `request.${name}`;
  warnOfUnknownOptions(label, options, OPTIONS);
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw new PenningError('invalid_argument', `${label} takes a whole HTTP address, not ${address}`);
  const url = new URL(address);
  new URLSearchParams(options.params).forEach((value, key) => url.searchParams.append(key, value));
  const timeout = checkDelay('timeout', options.timeout ?? page[INTERNALS].timeout) || MAX_DELAY;
  const deadline = AbortSignal.timeout(Math.ceil(timeout));
  const init = {
    method: (name === 'fetch' ? (options.method ?? 'GET') : name).toUpperCase(),
    headers: options.headers,
    body: bodyOf(options),
    signal: options.signal ? AbortSignal.any([options.signal, deadline]) : deadline,
  };
  try {
    const response = await followRedirects(page, url, init, (options.maxRedirects ?? 20) || undefined);
    const whole = new FetchedResponse(response, Buffer.from(await response.arrayBuffer()));
    if (options.failOnStatusCode && whole.status() >= 400)
      throw new Error(`${whole.status()} ${whole.statusText()}`);
    return refuseTheRest(Object.assign(whole, { dispose: () => Promise.resolve() }), 'APIResponse');
  } catch (error) {
    if (options.signal?.aborted) throw error;
    if (deadline.aborted)
      throw new PenningError('timeout', `${label}: ${url.href} did not answer within ${timeout} ms`);
    throw new Error(`${label}: ${url.href} failed: ${messageOf((error as Error).cause ?? error)}`, {
      cause: error,
    });
  }
}

/** Playwright's `APIRequestContext` for a page. */
export function requestOf(page: Page): object {
  const names = ['fetch', 'get', 'head', 'post', 'put', 'patch', 'delete'];
  const table = methods(names, (_self, name, [url, options]) => request(page, name, url, options));
  return refuseTheRest(table, 'APIRequestContext');
}
