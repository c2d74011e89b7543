import { captureSite, pointAt } from '../../../../chain/record/site';
import { invalidArgument, PenningError } from '../../../../protocol/errors';
import { ABORT_REASONS, type AbortCode, type RouteAnswer } from '../../../../protocol/shapes/routes';
import * as check from '../../../calls/checks';
import type { Method } from '../../../calls/send';
import type { KnownExchange } from '../exchanges';
import type { Request } from '../request-response';
import { fetchRequest, type FetchOptions } from './fetch';
import type { FetchedResponse } from './fetched-response';
import { changesOf, CONTINUE_OPTIONS, mockOf, type ContinueOptions, type FulfillOptions } from './options';

/** One handler's turn at a paused request. */
export interface Turn {
  readonly exchange: KnownExchange;
  readonly timeout: number;
  ended: boolean;
  /** With no answer, the next handler has its turn. */
  end(answer?: RouteAnswer): Promise<void>;
}

/** A request that waits until its handler calls `fulfill`, `abort`, `continue` or `fallback`. */
export class Route {
  readonly #turn: Turn;

  /** @internal */
  constructor(turn: Turn) {
    this.#turn = turn;
  }

  /** The request, with the changes of earlier handlers. */
  request(): Request {
    return this.#turn.exchange.request;
  }

  /** Answers with a made-up response. The server is not asked. */
  fulfill(options?: FulfillOptions): Promise<void> {
    return this.#end(this.fulfill, async () => ({
      action: 'fulfill',
      ...(await mockOf(options, this.#turn.exchange.info)),
    }));
  }

  /** Fails the request with a network error. */
  abort(errorCode: AbortCode | (string & {}) = 'failed'): Promise<void> {
    const codes = Object.keys(ABORT_REASONS) as AbortCode[];
    return this.#end(this.abort, () => ({
      action: 'abort',
      code: check.oneOf('the error code', errorCode, codes),
    }));
  }

  /** Sends the request to the server, past any other handler. */
  continue(options?: ContinueOptions): Promise<void> {
    return this.#end(this.continue, () => {
      this.#change(options);
      return { action: 'continue', ...this.#turn.exchange.changes };
    });
  }

  /** Passes the request to the next handler that matches, or else to the server. */
  fallback(options?: ContinueOptions): Promise<void> {
    return this.#end(this.fallback, () => void this.#change(options));
  }

  /** Gets the real response, from the test's process, and leaves the request waiting. Pass it to `fulfill`. */
  fetch(options?: FetchOptions): Promise<FetchedResponse> {
    const site = captureSite(this.fetch);
    return fetchRequest(this.#turn.exchange.info, options, this.#turn.timeout).catch((error: unknown) => {
      throw error instanceof PenningError ? pointAt(error, site) : error;
    });
  }

  #change(options: ContinueOptions | undefined): void {
    const { exchange } = this.#turn;
    exchange.change(changesOf(check.options(options, CONTINUE_OPTIONS), exchange.info));
  }

  async #end(from: Method, decide: () => RouteAnswer | undefined | Promise<RouteAnswer>): Promise<void> {
    const [turn, site] = [this.#turn, captureSite(from)];
    if (turn.ended)
      throw pointAt(
        invalidArgument(
          'this route is already handled. Call only one of fulfill, abort, continue and fallback',
        ),
        site,
      );
    turn.ended = true;
    try {
      await turn.end(await decide());
    } catch (error) {
      turn.ended = false;
      throw error instanceof PenningError ? pointAt(error, site) : error;
    }
  }
}
