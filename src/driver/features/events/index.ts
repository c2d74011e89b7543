import type { ClientSession } from '../../../chain/run/client-session';
import type { Job } from '../../../chain/run/job';
import { encodeThrown } from '../../../protocol/codec/encode';
import type { eventCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { TopicName } from '../../../protocol/events';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';

/** The event stream: sends a topic's events to the clients that have subscribed to it, and to no others. */
export function eventsFeature({ pages }: PageCalls): Feature<typeof eventCommands> {
  /** For each client, the way to end each of its subscriptions. */
  const subscriptions = new WeakMap<ClientSession, Map<string, () => void>>();

  function subscribe({ session }: Job, name: TopicName): void {
    const topic = Object.hasOwn(pages.topics, name) && pages.topics[name];
    if (!topic) throw new PenningError('unsupported', `this way into the app carries no "${name}" events`);
    const own = subscriptions.get(session) ?? new Map<string, () => void>();
    if (own.has(name)) return;
    const forward = (event: unknown): void =>
      session.peer.send(`{"type":"event","topic":"${name}","value":${encodeThrown(event)}}`);
    const end = (): void =>
      void (topic.listeners.delete(forward), own.delete(name), session.cleanups.delete(end));
    topic.listeners.add(forward);
    session.cleanups.add(end);
    subscriptions.set(session, own.set(name, end));
  }

  return {
    commands: {
      subscribe,
      unsubscribe: ({ session }, name) => subscriptions.get(session)?.get(name)?.(),
      logs: () => pages.logs.history(),
    },
    reset: () => Object.values(pages.topics).forEach((topic) => topic.clear()),
  };
}
