import { invalidArgument, messageOf, PenningError } from '../../../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../../../protocol/limits';
import type { RequestInfo } from '../../../../protocol/shapes/network';
import * as check from '../../../calls/checks';
import type { CallOptions } from '../../../calls/send';
import { FetchedResponse } from './fetched-response';
import { changesOf, CONTINUE_OPTIONS, isRaw, type ContinueOptions } from './options';

/** How `route.fetch()` sends its request. */
export interface FetchOptions extends ContinueOptions, CallOptions {
  /** 0 gives a redirect itself. Otherwise up to 20 are followed. */
  maxRedirects?: 0 | 20;
}

/** Headers about one connection or one encoding, which `fetch` writes itself. */
const OWN_HEADERS = /^(host|connection|keep-alive|expect|content-length|transfer-encoding|accept-encoding)$/i;

/** Sends a paused request from the test's process. `limit` is the app's timeout. */
export async function fetchRequest(
  request: RequestInfo,
  given: FetchOptions | undefined,
  limit: number,
): Promise<FetchedResponse> {
  const options = check.options(given, [...CONTINUE_OPTIONS, 'maxRedirects', 'timeout', 'signal']);
  const { maxRedirects = 20, signal } = options;
  if (maxRedirects !== 0 && maxRedirects !== 20) throw check.wrong('maxRedirects', '0 or 20', maxRedirects);
  const timeout = checkDelay('timeout', options.timeout ?? limit) || MAX_DELAY;
  const changes = changesOf(options, {
    ...request,
    url: URL.canParse(options.url ?? '') ? String(options.url) : request.url,
  });
  const { url, method, headers: list, postData, bodyUnknown } = { ...request, ...changes };
  if (!/^https?:/.test(url))
    throw new PenningError('unsupported', `route.fetch() needs an HTTP address, not ${url}`);
  if (bodyUnknown && !postData)
    throw invalidArgument(
      "this request's body is a file or a stream, which route.fetch() cannot read. Give postData, or use route.continue()",
    );
  const headers = new Headers();
  for (const { name, value } of list) if (!OWN_HEADERS.test(name)) headers.append(name, value);
  if (options.postData !== undefined && !headers.has('content-type'))
    headers.set('content-type', isRaw(options.postData) ? 'application/octet-stream' : 'application/json');
  const deadline = AbortSignal.timeout(Math.ceil(timeout));
  try {
    const response = await fetch(url, {
      method,
      headers,
      body: postData && !/^(GET|HEAD)$/i.test(method) ? Buffer.from(postData) : undefined,
      redirect: maxRedirects === 0 ? 'manual' : 'follow',
      signal: signal ? AbortSignal.any([signal, deadline]) : deadline,
    });
    return new FetchedResponse(response, Buffer.from(await response.arrayBuffer()));
  } catch (error) {
    if (signal?.aborted) throw error;
    if (deadline.aborted)
      throw new PenningError('timeout', `route.fetch(): ${url} did not answer within ${timeout} ms`);
    throw new Error(`route.fetch(): ${url} failed: ${messageOf((error as Error).cause ?? error)}`, {
      cause: error,
    });
  }
}
