import { routeCommands } from '../../../../protocol/commands/driver';
import { PenningError } from '../../../../protocol/errors';
import type { PausedRequest, RouteAnswer, RouteRule } from '../../../../protocol/shapes/routes';
import type { Bridge } from '../../../calls/bridge';
import { send } from '../../../calls/send';
import { KnownExchange } from '../exchanges';
import { headerRecord } from '../headers';
import type { Request } from '../request-response';
import { Route, type Turn } from './route';

/** Picks requests: a glob over the whole address, a RegExp, or a function of the address. */
export type RouteMatcher = string | RegExp | ((url: URL) => boolean);
/** Decides what becomes of a request. It runs in the test. If it throws, the request is aborted and the test fails. */
export type RouteHandler = (route: Route, request: Request) => unknown;

/** One call of `route()`. */
export interface Registration {
  readonly rule: RouteRule;
  readonly matcher: RouteMatcher;
  readonly handler: RouteHandler;
  /** The calls of its handler that have not returned. */
  readonly running: Set<Promise<void>>;
  ignoresErrors: boolean;
  /** Counts one use. False if it has been removed or used up. */
  use(): boolean;
}

const ABORT: RouteAnswer = { action: 'abort', code: 'failed' };

function matches({ matcher, rule }: Registration, url: string): boolean {
  if (typeof matcher !== 'function') return rule.pattern?.test(url) ?? false;
  const result: unknown = matcher(new URL(url));
  if (result instanceof Promise)
    throw new PenningError(
      'invalid_argument',
      "a route's matcher cannot be async. Decide in the handler, with route.fallback()",
    );
  return Boolean(result);
}

/** Allows what a CORS preflight asks for, since the server of a mocked address may not exist. */
function allow({ info }: KnownExchange): RouteAnswer {
  const asked = headerRecord(info.headers);
  const headers = Object.entries({
    'access-control-allow-origin': asked.origin ?? '*',
    'access-control-allow-methods': asked['access-control-request-method'] ?? '',
    'access-control-allow-headers': asked['access-control-request-headers'] ?? '',
    'access-control-allow-credentials': 'true',
    'access-control-max-age': '0',
  }).map(([name, value]) => ({ name, value }));
  return { action: 'fulfill', status: 204, headers, body: new Uint8Array() };
}

/** Gives a paused request to each matching handler of `candidates` in turn, until one answers it. */
export async function dispatch(
  bridge: Bridge,
  paused: PausedRequest,
  candidates: Registration[],
): Promise<void> {
  const exchange = KnownExchange.of(bridge, paused.exchange);
  const { url, resourceType } = paused.exchange.request;
  exchange.pause(paused.exchange.request);
  async function answer(given: RouteAnswer): Promise<void> {
    exchange.paused = false;
    const caller = { bridge: bridge.aside(), label: 'route' };
    try {
      await send(caller, routeCommands.answerRoute, { from: answer, args: () => [paused.id, given] });
    } catch (error) {
      // An app that has gone needs no answer.
      if (!(error instanceof PenningError && error.code === 'disconnected')) throw error;
    }
  }

  /** Resolves with whether the handler passed the request on. */
  const offer = (registration: Registration): Promise<boolean> =>
    new Promise((resolve) => {
      const turn: Turn = {
        exchange,
        timeout: bridge.timeout,
        ended: false,
        end: async (given) => (given && (await answer(given)), resolve(!given)),
      };
      const call = async (): Promise<void> =>
        void (await registration.handler(new Route(turn), exchange.request));
      const running = call()
        .catch(async (error: unknown) => {
          if (!registration.ignoresErrors) bridge.events.fail(error);
          if (!turn.ended) await turn.end(ABORT).catch(() => undefined);
        })
        .finally(() => registration.running.delete(running));
      registration.running.add(running);
    });

  try {
    for (const registration of candidates) {
      if (!matches(registration, url)) continue;
      if (resourceType === 'preflight') return await answer(allow(exchange));
      if (registration.use() && !(await offer(registration))) return;
    }
    await answer({ action: 'continue', ...exchange.changes });
  } catch (error) {
    bridge.events.fail(error);
    await answer(ABORT).catch(() => undefined);
  }
}
