import type { Job } from '../../../chain/run/job';
import type { networkCommands, routeCommands } from '../../../protocol/commands/driver';
import { invalidArgument, messageOf, PenningError } from '../../../protocol/errors';
import type { Exchange, NetworkStep } from '../../../protocol/shapes/network';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import { followFrameSessions } from '../dialogs/index';
import { routesFeature } from './routes/index';
import { Traffic } from './traffic';
import type { Transfer } from './transfer';

/** For each step, those that come before it. */
const EARLIER: Record<NetworkStep, NetworkStep[]> = {
  request: [],
  response: ['request'],
  requestfinished: ['request', 'response'],
  requestfailed: ['request', 'response'],
};
const STEPS = Object.keys(EARLIER) as NetworkStep[];
const BODY_KEPT = 'A body is kept until its page navigates or a frame changes process, if it fits in 50 MiB';

const addressOf = ({ request }: Exchange): string => request.url.slice(0, 200);

/** A page's network events and routes, and what a test may ask about a request that it has heard of. */
export function networkFeature({ pages }: PageCalls): Feature<typeof networkCommands & typeof routeCommands> {
  const topics = STEPS.map((step) => pages.topic(`page.${step}`));
  const traffic = new Traffic(publish, () => pages.changed());
  const routes = routesFeature(pages, traffic);
  /** A test reads a body after it has stopped listening, so only a reset ends the recording. */
  const recordIfHeard = (): void => {
    if (topics.some(({ listeners }) => listeners.size > 0)) traffic.record(true);
  };
  for (const { watchers } of topics) watchers.add(recordIfHeard);

  function publish(step: NetworkStep, page: string, exchange: Exchange): void {
    pages.topic(`page.${step}`).emit({ page, exchange });
    const brief = { ...exchange, request: { ...exchange.request, postData: undefined } };
    for (const earlier of EARLIER[step])
      pages.topic(`page.${earlier}`).emit({ page, exchange: brief, isUpdate: true });
  }

  /** Waits until `probe` finds something in an exchange. `what` is what it is waiting for. */
  function waitFor<T>(
    job: Job,
    id: string,
    what: string,
    probe: (exchange: Exchange, transfer: Transfer) => T | undefined,
  ): Promise<T> {
    const { transfer, exchange } = traffic.find(id);
    const attempt = (): T | undefined => {
      const found = probe(exchange, transfer);
      const gone = transfer.page.closed ? 'the page closed' : transfer.page.crash;
      if (found === undefined && gone) throw new PenningError('page_gone', `${gone} before ${what} arrived`);
      return found;
    };
    return pages.waitFor(attempt, job.remaining, () => `${what} did not arrive from ${addressOf(exchange)}`);
  }

  const reach = (job: Job, id: string, stage: 'response' | 'end'): Promise<Exchange> =>
    waitFor(job, id, stage === 'end' ? 'the end of the body' : 'the response', (exchange) =>
      exchange.ended || (stage === 'response' && exchange.response) ? exchange : undefined,
    );

  async function responseBody(job: Job, id: string): Promise<Uint8Array> {
    const { transfer } = traffic.find(id);
    const exchange = await reach(job, id, 'end');
    const { request, response, failure } = exchange;
    if (exchange !== transfer.exchanges.at(-1))
      throw invalidArgument('a redirect has no body. Read the response of request.redirectedTo()');
    if (request.method === 'HEAD' || response?.status === 204) return new Uint8Array();
    const lost = `the body of ${addressOf(exchange)} cannot be read`;
    if (failure) throw new PenningError('page_gone', `${lost}: its request failed with ${failure}`);
    const { body, base64Encoded } = await transfer.session
      .send('Network.getResponseBody', { requestId: transfer.requestId })
      .catch((error: unknown) => {
        throw new PenningError('page_gone', `${lost} (${messageOf(error)}). ${BODY_KEPT}`);
      });
    if (body === '' && transfer.hasBody)
      throw new PenningError(
        'unsupported',
        `${lost}: Chromium keeps no copy of a body that the page reads as a Blob`,
      );
    return Buffer.from(body, base64Encoded ? 'base64' : 'utf8');
  }

  return {
    commands: {
      ...routes.commands,
      exchange: reach,
      responseBody,
      allHeaders: (job, id, side) =>
        waitFor(job, id, 'the headers', (exchange, transfer) => transfer.allHeaders(exchange, side)),
    },
    attach(page) {
      traffic.watch(page, page.host.session);
      followFrameSessions(page.host.session, (child) => traffic.watch(page, child));
      routes.attach(page);
    },
    reset() {
      traffic.record(false);
      recordIfHeard();
      return routes.reset();
    },
  };
}
