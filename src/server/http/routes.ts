import type { RequestListener } from 'node:http';
import { clearTimeout, setTimeout } from 'node:timers';
import express, { type NextFunction, type Request, type Response } from 'express';
import { MAX_MESSAGE_BYTES, tooLarge } from '../../protocol/limits';
import { PROTOCOL_VERSION } from '../../protocol/messages';
import { envelope } from '../../protocol/wire/envelopes';
import { HttpExchange } from './http-exchange';
import { errorReply } from './inbox';
import type { Service } from './service';

/** HTTP cannot tell when a client has died, so its kept objects go after this long without a request. */
const IDLE_SESSION = 10 * 60_000;

/** The express app for `GET /health` and `POST /rpc`. Requests reach it only after their password and origin are checked. */
export function createRoutes(service: Service): RequestListener {
  const sessions = new Map<string, { id: number; timer: NodeJS.Timeout }>();
  const leave = (id: number): void => service.backend.leave({ id, send: () => undefined });

  /** Requests with one `Penning-Client` header are one client. Without it, a request is a client of its own. */
  const peerOf = (request: Request, response: Response): number => {
    const name = request.get('penning-client');
    const session = name === undefined ? undefined : sessions.get(name);
    const id = session?.id ?? service.nextPeer();
    if (name === undefined) {
      response.once('close', () => leave(id));
      return id;
    }
    clearTimeout(session?.timer);
    const timer = setTimeout(() => sessions.delete(name) && leave(id), IDLE_SESSION).unref();
    sessions.set(name, { id, timer });
    return id;
  };

  const app = express().disable('x-powered-by').disable('etag');
  app.get('/health', (_request, response) => {
    const { kind, instance } = service;
    response.json({ version: PROTOCOL_VERSION, ok: true, kind, pid: process.pid, instance });
  });
  app.post(
    '/rpc',
    express.text({ type: () => true, limit: MAX_MESSAGE_BYTES + 1024 }),
    (request, response) => {
      const streamed = request.get('accept') === 'application/x-ndjson';
      const body = typeof request.body === 'string' ? request.body : '';
      new HttpExchange(peerOf(request, response), service, response, streamed).start(body);
    },
  );
  app.use((_request, response) => {
    response
      .status(404)
      .json({ version: PROTOCOL_VERSION, error: 'the routes are GET /health and POST /rpc' });
  });
  app.use((error: { status?: number }, _request: Request, response: Response, next: NextFunction) => {
    if (response.headersSent) return next(error);
    const reply = errorReply(null, error.status === 413 ? tooLarge() : error);
    response
      .status(error.status ?? 400)
      .type('json')
      .send(envelope([reply]));
  });
  return app;
}
