import type { ClientSession } from '../../../chain/run/client-session';
import type { Job } from '../../../chain/run/job';
import { encodeThrown } from '../../../protocol/codec/encode';
import { RingBuffer } from '../../../protocol/collections/ring-buffer';
import type { eventCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import { CURRENT_PAGE, type TopicName } from '../../../protocol/events';
import type { Peer } from '../../../protocol/messages';
import type { PageEvent } from '../../../protocol/shapes/events';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';

/** The bytes that may wait for a client to read them. Past that, its events are dropped. */
const MAX_BACKLOG = 32_000_000;
/** A new window does not wait for the test, so the newest events of these topics are kept for its first listeners. */
const EARLY = ['app.window', 'page.console', 'page.pageerror', 'page.domcontentloaded', 'page.load'] as const;
const MAX_EARLY = 1000;
const MAX_EARLY_LENGTH = 1_000_000;

/** Gives a function that sends events to a client. One that has fallen behind is told so, once for each gap. */
function sender(peer: Peer, topic: TopicName, page: string | undefined): (event: unknown) => void {
  const head = JSON.stringify({ type: 'event', topic, page }).slice(0, -1);
  let dropping = false;
  return (event) => {
    const behind = (peer.backlog?.() ?? 0) > MAX_BACKLOG;
    if (!behind) peer.send(`${head},"value":${encodeThrown(event)}}`);
    else if (!dropping) peer.send(`${head},"value":null,"lost":true}`);
    dropping = behind;
  };
}

/** The event stream: sends a topic's events to the clients that have subscribed to it, and to no others. */
export function eventsFeature({ pages }: PageCalls): Feature<typeof eventCommands> {
  /** For each client, the way to end each of its subscriptions. */
  const subscriptions = new WeakMap<ClientSession, Map<string, () => void>>();
  const early = new Map<TopicName, RingBuffer<object>>();
  for (const name of EARLY) {
    const kept = new RingBuffer<object>(MAX_EARLY, MAX_EARLY_LENGTH);
    early.set(name, kept);
    pages.topic(name).listeners.add((event: object) => {
      const { text, message, url } = event as Record<string, string | undefined>;
      kept.add(event, (text ?? message ?? url)?.length);
    });
  }

  function subscribe({ session }: Job, name: TopicName, page?: string, catchUp?: boolean): void {
    const topic = Object.hasOwn(pages.topics, name) && pages.topics[name];
    if (!topic) throw new PenningError('unsupported', `this way into the app carries no "${name}" events`);
    if (page !== undefined && page !== CURRENT_PAGE) pages.find(page);
    const own = subscriptions.get(session) ?? new Map<string, () => void>();
    const key = `${name} ${page}`;
    if (own.has(key)) return;
    const covers = (id: string): boolean =>
      page === undefined || id === (page === CURRENT_PAGE ? pages.currentId() : page);
    const send = sender(session.peer, name, page);
    const forward = (event: unknown): void => void (covers((event as PageEvent).page) && send(event));
    if (catchUp) early.get(name)?.list().forEach(forward);
    const leave = topic.subscribe(forward, covers);
    const end = (): void => void (leave(), own.delete(key), session.cleanups.delete(end));
    session.cleanups.add(end);
    subscriptions.set(session, own.set(key, end));
  }

  return {
    commands: {
      subscribe,
      unsubscribe: ({ session }, name, page) => subscriptions.get(session)?.get(`${name} ${page}`)?.(),
      logs: () => pages.logs.history(),
    },
    reset: () => [...Object.values(pages.topics), ...early.values()].forEach((topic) => topic.clear()),
  };
}
