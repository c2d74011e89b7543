import type { EventEmitter } from 'node:events';
import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import { net } from 'electron';
import { openNetRequest, START_REQUEST, type NetRequest } from '../../../driver/runtime/internals';
import { ABORT_REASONS, type MockResponse, type RequestChanges } from '../../../protocol/shapes/routes';
import { wrap } from '../../electron/wrap';
import { sendable, type MainRequests } from './main-requests';
import { watchRequest } from './watch-request';

function discardUpload({ options: { body } }: NetRequest): void {
  if (typeof body === 'function') body({ write: () => Promise.resolve(), done: () => undefined });
}

function change(request: NetRequest, { url, method, headers, postData }: RequestChanges): void {
  const { options } = request;
  if (postData) discardUpload(request);
  options.url = url ?? options.url;
  options.method = method ?? options.method;
  options.body = postData ? Buffer.from(postData) : options.body;
  if (headers) options.headers = Object.fromEntries(sendable(headers).map((h) => [h.name.toLowerCase(), h]));
}

function messageOf({ status, headers, body }: MockResponse, method: string): Readable {
  const byName: Record<string, string | string[]> = {};
  for (const { name } of headers) {
    const values = headers.filter((each) => each.name === name).map(({ value }) => value);
    byName[name] = name === 'set-cookie' ? values : values.join(', ');
  }
  return Object.assign(Readable.from(method === 'HEAD' ? [] : [Buffer.from(body)], { objectMode: false }), {
    statusCode: status,
    statusMessage: STATUS_CODES[status] ?? '',
    headers: byName,
    rawHeaders: headers.flatMap(({ name, value }) => [name, value]),
    httpVersion: '1.1',
    httpVersionMajor: 1,
    httpVersionMinor: 1,
  });
}

/** Wraps the step at which `net.request`, `net.fetch` and `session.fetch` hand a request to Chromium. */
export function interceptElectronNet(requests: MainRequests): void {
  // A request that is never ended is never sent.
  const sample = net.request('http://localhost/');
  openNetRequest(sample);
  wrap(Object.getPrototypeOf(sample) as EventEmitter, START_REQUEST, (start, args, emitter) => {
    const request = openNetRequest(emitter, args);
    const { url, method, headers, body } = request.options;
    const call = requests.begin(new URL(url).href, method, () =>
      Object.values(headers).map(({ name, value }) => ({ name, value: String(value) })),
    );
    if (call) watchRequest(emitter, call);
    if (!call?.routed) return start();
    return call
      .ask(typeof body === 'function' ? undefined : body)
      .then((answer) => {
        if (request.aborted()) return;
        if (answer.action === 'continue') {
          change(request, answer);
          return void start();
        }
        discardUpload(request);
        if (answer.action === 'abort') {
          const reason = ABORT_REASONS[answer.code].replace(/\B[A-Z]/g, '_$&').toUpperCase();
          throw new Error(`net::ERR_${reason}`);
        }
        // Outside the promise, so that an error of the app's listener stays an uncaught one.
        process.nextTick(() => emitter.emit('response', messageOf(answer, method)));
      })
      .catch((error: unknown) => process.nextTick(() => request.fail(error)));
  });
}
