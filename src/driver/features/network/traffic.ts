import { randomUUID } from 'node:crypto';
import { PenningError } from '../../../protocol/errors';
import type { Exchange, NetworkStep } from '../../../protocol/shapes/network';
import type { CdpSession } from '../../cdp/session';
import type { DrivenPage } from '../../pages/driven-page';
import { NO_BODIES } from '../../pages/network';
import { describeRequest, headerList } from './describe';
import { Transfer } from './transfer';

const MAX_TRANSFERS = 5000;
const MIB = 1024 * 1024;
const BODIES = { maxTotalBufferSize: 200 * MIB, maxResourceBufferSize: 50 * MIB, maxPostDataSize: 10 * MIB };
/** Neither is a request that the app made of anyone. */
const IGNORED = /^data:|\/favicon\.ico$/;

/** The requests of every page. It forgets each when it ends, unless it is recording. */
export class Traffic {
  /** Keeps the ids of this run of the app apart from those before a restart. */
  readonly #run = randomUUID();
  readonly #transfers = new Map<string, Transfer>();
  readonly #sessions = new Set<CdpSession>();
  #recording = false;

  constructor(
    private readonly publish: (step: NetworkStep, page: string, exchange: Exchange) => void,
    private readonly changed: () => void,
  ) {}

  /** Starts or stops keeping bodies and ended requests. */
  record(on: boolean): void {
    // Chromium empties its buffers whenever it is told their size.
    if (on === this.#recording) return;
    this.#recording = on;
    for (const session of this.#sessions) session.tell('Network.enable', on ? BODIES : NO_BODIES);
    for (const [key, { current }] of this.#transfers) if (!on && !current) this.#transfers.delete(key);
  }

  /** The exchange with this id. Throws if it is no longer known. */
  find(id: string): { transfer: Transfer; exchange: Exchange } {
    const transfer = this.#transfers.get(id.slice(0, id.lastIndexOf('/')));
    const exchange = transfer?.exchanges.find((each) => each.id === id);
    if (transfer && exchange) return { transfer, exchange };
    throw new PenningError(
      'limit_exceeded',
      'the app no longer knows this request. It keeps the newest 5,000, until a reset or a restart',
    );
  }

  /** Follows a page's own session, or that of an iframe in another process. */
  watch(page: DrivenPage, session: CdpSession): void {
    this.#sessions.add(session);
    session.whenDropped.push(() => this.#sessions.delete(session));
    if (this.#recording) session.tell('Network.enable', BODIES);

    const known = (requestId: string): Transfer | undefined => {
      const transfer = this.#transfers.get(this.#key(page, requestId));
      return transfer && Object.assign(transfer, { session });
    };
    const open = (requestId: string): Transfer => this.#open(page, session, requestId);
    session.on('Network.requestWillBeSent', (sent) => {
      // A CORS preflight has no frame.
      if (sent.frameId === undefined || IGNORED.test(sent.request.url)) return;
      const transfer = open(sent.requestId);
      const { current, exchanges } = transfer;
      if (current) {
        if (!sent.redirectResponse) return;
        transfer.respond(current, sent.redirectResponse, sent.redirectHasExtraInfo);
        this.#report('response', page, current);
        this.#report('requestfinished', page, Object.assign(current, { ended: true }));
      }
      const id = `${this.#key(page, sent.requestId)}/${exchanges.length}`;
      this.#report('request', page, transfer.begin(id, describeRequest(page, sent)));
    });
    session.on('Network.requestServedFromCache', ({ requestId }) => {
      const transfer = known(requestId);
      if (transfer) transfer.fromMemory = true;
    });
    session.on('Network.responseReceived', ({ requestId, response, hasExtraInfo }) => {
      const transfer = known(requestId);
      if (!transfer?.current || transfer.current.response) return;
      transfer.respond(transfer.current, response, hasExtraInfo);
      this.#report('response', page, transfer.current);
    });
    session.on('Network.dataReceived', ({ requestId }) => {
      const transfer = known(requestId);
      if (transfer) transfer.hasBody = true;
    });
    session.on('Network.loadingFinished', ({ requestId }) => this.#end(known(requestId)));
    session.on('Network.loadingFailed', ({ requestId, errorText, blockedReason }) =>
      this.#end(known(requestId), errorText || (blockedReason ?? 'failed')),
    );
    const noteHeaders = (
      side: 'request' | 'response',
      requestId: string,
      headers: Record<string, string>,
    ): void => {
      open(requestId).wireHeaders[side].push(headerList(headers));
      if (this.#recording) this.changed();
    };
    session.on('Network.requestWillBeSentExtraInfo', (info) =>
      noteHeaders('request', info.requestId, info.headers),
    );
    session.on('Network.responseReceivedExtraInfo', (info) =>
      noteHeaders('response', info.requestId, info.headers),
    );
  }

  /** The id that a request's first exchange has, or will have once Chromium reports it. */
  firstId(page: DrivenPage, requestId: string): string {
    return `${this.#key(page, requestId)}/0`;
  }

  #key(page: DrivenPage, requestId: string): string {
    return `${this.#run}/${page.host.id}/${requestId}`;
  }

  #open(page: DrivenPage, session: CdpSession, requestId: string): Transfer {
    const key = this.#key(page, requestId);
    const transfer = this.#transfers.get(key) ?? new Transfer(page, session, requestId);
    if (!this.#transfers.has(key) && this.#transfers.size >= MAX_TRANSFERS) this.#forgetOne();
    this.#transfers.set(key, transfer);
    return transfer;
  }

  /** The oldest that has ended, so that a long poll outlives a flood of short requests. */
  #forgetOne(): void {
    let [victim = ''] = this.#transfers.keys();
    for (const [key, { current }] of this.#transfers) {
      if (current) continue;
      victim = key;
      break;
    }
    this.#transfers.delete(victim);
  }

  #end(transfer: Transfer | undefined, failure?: string): void {
    if (!transfer?.current) return;
    const exchange = Object.assign(transfer.current, { ended: true, failure });
    this.#report(failure ? 'requestfailed' : 'requestfinished', transfer.page, exchange);
    // Whoever can still ask about these exchanges has their bodies already.
    for (const each of transfer.exchanges) each.request = { ...each.request, postData: undefined };
    if (!this.#recording) this.#transfers.delete(this.#key(transfer.page, transfer.requestId));
  }

  #report(step: NetworkStep, page: DrivenPage, exchange: Exchange): void {
    if (!this.#recording) return;
    this.publish(step, page.host.id, exchange);
    this.changed();
  }
}
