import type { EventEmitter } from 'node:events';
import { wrap } from '../../electron/wrap';
import { headerList, type MainRequest } from './main-requests';

/** Reports the outcome of Node's or Electron's ClientRequest. A listener would change what an unheard event does. */
export function watchRequest(request: EventEmitter, call: MainRequest): void {
  wrap(request, 'emit', (emit, args) => {
    const [event, value] = args;
    if (event === 'error') call.failed(value);
    if (event === 'response') {
      const { statusCode, statusMessage, headers } = value as Electron.IncomingMessage;
      call.responded(statusCode, statusMessage, headerList(headers));
    }
    return emit(...args);
  });
}
