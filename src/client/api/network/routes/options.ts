/** Reads the options of a route's methods. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { tagOf } from '../../../../protocol/codec/classify';
import { invalidArgument, messageOf } from '../../../../protocol/errors';
import type { Header, RequestInfo } from '../../../../protocol/shapes/network';
import type { MockResponse, RequestChanges } from '../../../../protocol/shapes/routes';
import * as check from '../../../calls/checks';
import { headerRecord } from '../headers';
import type { FetchedResponse } from './fetched-response';

/** What to send in place of a request's own parts. */
export interface ContinueOptions {
  /** It must have the same protocol. The app does not see the change. */
  url?: string;
  method?: string;
  /** They replace all of the request's. One that is undefined is left out. */
  headers?: Record<string, string | undefined>;
  /** Anything but a string or bytes is sent as JSON. */
  postData?: unknown;
}

/** A made-up response. */
export interface FulfillOptions {
  /** Default: 200. */
  status?: number;
  headers?: Record<string, string>;
  contentType?: string;
  body?: string | Uint8Array;
  /** The body, as JSON. */
  json?: unknown;
  /** A file that holds the body. Its extension gives the content type. */
  path?: string;
  /** What `route.fetch()` gave. The other options replace its parts. */
  response?: FetchedResponse;
}

export const CONTINUE_OPTIONS = ['url', 'method', 'headers', 'postData'];
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const CONTENT_TYPES: [extensions: RegExp, type: string][] = [
  [/^html?$/, 'text/html'],
  [/^[cm]?js$/, 'text/javascript'],
  [/^txt$/, 'text/plain'],
  [/^(css|csv)$/, 'text/$1'],
  [/^(json|pdf|wasm|xml|zip)$/, 'application/$1'],
  [/^jpe?g$/, 'image/jpeg'],
  [/^svg$/, 'image/svg+xml'],
  [/^(avif|bmp|gif|png|webp)$/, 'image/$1'],
  [/^(otf|ttf|woff2?)$/, 'font/$1'],
  [/^mp3$/, 'audio/mpeg'],
  [/^(ogg|wav)$/, 'audio/$1'],
  [/^(mp4|webm)$/, 'video/$1'],
];

function contentTypeOf(path: string): string {
  const extension = extname(path).slice(1).toLowerCase();
  const found = CONTENT_TYPES.find(([extensions]) => extensions.test(extension));
  return found ? extension.replace(...found) : 'application/octet-stream';
}

/** Names become lower case. Line breaks part the values of `set-cookie`, as `headers()` joins them. */
function headersOf(given: unknown): Header[] {
  if (tagOf(given) !== 'Object') throw check.wrong('headers', 'a plain object of names and values', given);
  return Object.entries(given as object).flatMap(([key, text]) => {
    if (text === undefined) return [];
    const name = key.toLowerCase();
    if (!TOKEN.test(name)) throw check.wrong("a header's name", 'a word such as content-type', key);
    const values = name === 'set-cookie' ? String(text).split('\n') : [String(text)];
    if (values.some((value) => /[^\t -~\x80-\uffff]/.test(value)))
      throw check.wrong(`the header ${key}`, 'one line of text', text);
    return values.map((value) => ({ name, value }));
  });
}

/** Whether a body is sent as it is, and not as JSON. */
export const isRaw = (body: unknown): body is string | Uint8Array =>
  typeof body === 'string' || tagOf(body) === 'Uint8Array';

/** The changes that `options` ask for in a request. */
export function changesOf(
  { url, method, headers, postData }: ContinueOptions,
  request: RequestInfo,
): RequestChanges {
  const changes: RequestChanges = {};
  if (url !== undefined) {
    const { protocol } = new URL(request.url);
    if (!URL.canParse(url) || new URL(url).protocol !== protocol)
      throw check.wrong('url', `a whole address that starts with ${protocol}, as the request's does`, url);
    changes.url = new URL(url).href;
  }
  if (method !== undefined) {
    if (!TOKEN.test(check.text('method', method))) throw check.wrong('method', 'a word such as POST', method);
    changes.method = method;
  }
  // The network writes the length of the body that it sends.
  if (headers !== undefined)
    changes.headers = headersOf(headers).filter(({ name }) => name !== 'content-length');
  if (postData !== undefined)
    changes.postData = Buffer.from(isRaw(postData) ? postData : JSON.stringify(postData));
  return changes;
}

async function bodyOf({ body, json, path, response }: FulfillOptions): Promise<Uint8Array> {
  if ([body, json, path].filter((given) => given !== undefined).length > 1)
    throw invalidArgument('a response has one body. Give only one of body, json and path');
  if (json !== undefined) return Buffer.from(JSON.stringify(json));
  if (path !== undefined)
    return readFile(check.text('path', path)).catch((error: unknown) => {
      throw invalidArgument(`path must name a file that can be read: ${messageOf(error)}`);
    });
  if (body === undefined) return (await response?.body()) ?? new Uint8Array();
  if (!isRaw(body)) throw check.wrong('body', 'a string or a Buffer (json takes any value)', body);
  return Buffer.from(body);
}

/** The response that `route.fulfill` was asked for. */
export async function mockOf(given: FulfillOptions | undefined, request: RequestInfo): Promise<MockResponse> {
  const options = check.options(given, [
    'status',
    'headers',
    'contentType',
    'body',
    'json',
    'path',
    'response',
  ]);
  const { response, json, path } = options;
  if (response !== undefined && typeof response?.body !== 'function')
    throw check.wrong('response', 'what route.fetch() resolves with', response);
  const status = options.status ?? response?.status() ?? 200;
  if (!Number.isInteger(status) || status < 200 || status > 999)
    throw check.wrong('status', 'a whole number from 200 to 999', status);
  const body = await bodyOf(options);
  const headers = headerRecord(headersOf(options.headers ?? response?.headers() ?? {}));
  const implied = json !== undefined ? 'application/json' : path && contentTypeOf(path);
  const type = options.contentType ?? headers['content-type'] ?? implied;
  const { origin } = headerRecord(request.headers);
  // As in Playwright, a mock for another origin needs no CORS headers of its own.
  const cors = origin && origin !== new URL(request.url).origin && !headers['access-control-allow-origin'];
  const all = {
    ...(cors && { 'access-control-allow-origin': origin, 'access-control-allow-credentials': 'true' }),
    ...headers,
    'content-type': type,
    'content-length': body.length,
    'content-encoding': undefined,
    'transfer-encoding': undefined,
  };
  return { status, headers: headersOf(all), body };
}
