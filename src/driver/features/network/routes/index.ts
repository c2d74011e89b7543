import { randomUUID } from 'node:crypto';
import type { Protocol } from 'devtools-protocol';
import type { ClientSession } from '../../../../chain/run/client-session';
import type { routeCommands } from '../../../../protocol/commands/driver';
import { messageOf } from '../../../../protocol/errors';
import type { Exchange } from '../../../../protocol/shapes/network';
import type { CdpSession } from '../../../cdp/session';
import type { DrivenPage } from '../../../pages/driven-page';
import type { Feature } from '../../../pages/feature';
import type { Pages } from '../../../pages/pages';
import { followFrameSessions } from '../../dialogs/index';
import { describeRequest } from '../describe';
import type { Traffic } from '../traffic';
import { carryOut } from './carry-out';
import { MockServer } from './mock-server';
import { Workers } from './workers';

type Paused = Protocol.Fetch.RequestPausedEvent;

/** A page that is busy, or has loaded nothing yet, confirms a change late. */
const CONFIRM_WAIT = 2000;
/** How Chromium refuses an answer to a request that was cancelled meanwhile. */
const GONE = /Invalid InterceptionId|not enabled|closed|not found/i;

/** Pauses the requests of pages and workers for the routes of tests. */
export function routesFeature(
  pages: Pages,
  traffic: Traffic,
): Required<Pick<Feature<typeof routeCommands>, 'commands' | 'attach' | 'reset'>> {
  const { routes } = pages;
  const server = new MockServer();
  const updates = new Set<() => Promise<unknown>>();
  const owners = new WeakMap<ClientSession, string>();
  const workers = new Workers((session) => watch(undefined, session));
  routes.watchers.add(async () => {
    let confirmed = false;
    const updateAll = (): Promise<unknown> => Promise.all([...updates].map((update) => update()));
    // The first round may find workers that are running already.
    void updateAll()
      .then(updateAll)
      .then(() => ((confirmed = true), pages.changed()));
    await pages.waitAtMost(CONFIRM_WAIT, () => confirmed);
  });

  function exchangeOf(page: DrivenPage | undefined, paused: Paused): Exchange {
    const { request, resourceType: type, frameId, networkId = paused.requestId } = paused;
    const loaderId = type === 'Document' ? networkId : '';
    const info = describeRequest(page, { request, type, frameId, requestId: networkId, loaderId });
    const asks = info.headers.some(({ name }) => /^access-control-request-method$/i.test(name));
    if (asks && info.method === 'OPTIONS') info.resourceType = 'preflight';
    const id = info.resourceType === 'preflight' ? paused.requestId : networkId;
    return { id: page ? traffic.firstId(page, id) : randomUUID(), request: info, ended: false };
  }

  async function decide(page: DrivenPage | undefined, session: CdpSession, paused: Paused): Promise<void> {
    const { requestId, request, redirectedRequestId } = paused;
    if (redirectedRequestId || !routes.matches(request.url, page?.host.id))
      return session.tell('Fetch.continueRequest', { requestId });
    const answer = await routes.offer(exchangeOf(page, paused), page?.host.id);
    await carryOut(session, paused, answer, server).catch((error: unknown) => {
      session.tell('Fetch.failRequest', { requestId, errorReason: 'Failed' });
      if (!GONE.test(messageOf(error)))
        routes.refuse(
          answer,
          `the route's answer for ${request.url.slice(0, 200)} failed: ${messageOf(error)}`,
        );
    });
  }

  /** `page` is undefined for a shared or a service worker. */
  function watch(page: DrivenPage | undefined, session: CdpSession): void {
    let [enabled, waiting] = [false, 0];
    let change: Promise<unknown> = Promise.resolve();
    const update = (): Promise<unknown> => {
      // Disabling would let the requests go that still wait for their handlers.
      const wanted = routes.covers(page?.host.id) || waiting > 0;
      if (wanted === enabled) return change;
      enabled = wanted;
      return (change = Promise.allSettled([
        // What the memory cache serves is never paused.
        session.send('Network.setCacheDisabled', { cacheDisabled: wanted }),
        session.send(wanted ? 'Fetch.enable' : 'Fetch.disable'),
      ]));
    };
    // A document that was committing while interception began would go without it.
    session.on('Runtime.executionContextCreated', () => enabled && session.tell('Fetch.enable'));
    session.on('Fetch.requestPaused', (paused) => {
      waiting++;
      void decide(page, session, paused).then(() => (waiting--, update()));
    });
    keepUpdated(session, update);
  }

  /** From the first route of the whole app on. */
  function followWorkers(session: CdpSession): void {
    let following: Promise<void> | undefined;
    keepUpdated(
      session,
      async () => routes.covers() && (following ??= workers.follow(session).catch(() => undefined)),
    );
  }

  function keepUpdated(session: CdpSession, update: () => Promise<unknown>): void {
    updates.add(update);
    session.whenDropped.push(() => updates.delete(update));
    void update();
  }

  return {
    commands: {
      setRoutes({ session }, owner, rules) {
        if (owners.get(session) !== owner) session.cleanups.add(() => void routes.drop(owner));
        owners.set(session, owner);
        traffic.record(true);
        return routes.set(owner, rules);
      },
      dropRoutes: (_job, owner) => routes.drop(owner),
      answerRoute: (_job, id, answer) => routes.answer(id, answer),
    },
    attach(page) {
      watch(page, page.host.session);
      followFrameSessions(page.host.session, (child) => {
        // Enabled before the iframe's document has committed, interception breaks all its requests. This answers after.
        child.send('Page.getFrameTree').then(
          () => child.dropped || watch(page, child),
          () => undefined,
        );
      });
      followWorkers(page.host.session);
    },
    reset: () => routes.clear(),
  };
}
