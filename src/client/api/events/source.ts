import type { TopicName, Topics } from '../../../protocol/events';

/** How one event of the API is made from a topic. `Context` is what its emitter offers, and `Args` what a listener gets. */
export interface EventSource<Context, Args extends unknown[]> {
  /** Undefined for an event that the connection's end causes, and nothing else. */
  topic?: TopicName;
  /** Runs once for each event, however many listen. Undefined if there is nothing to tell them. */
  make(value: unknown, context: Context): Args | undefined;
  /** Runs when no listener is left to get the event, or one has thrown. */
  abandon?(args: Args): void;
}

/** An emitter's table: a source for each name in `Events`, which maps it to a listener's arguments. */
export type EventSources<Context, Events extends Record<keyof Events, unknown[]>> = {
  [Name in keyof Events]: EventSource<Context, Events[Name]>;
};

/** Declares an entry of such a table. */
export function source<Topic extends TopicName, Context, Args extends unknown[]>(
  topic: Topic,
  make: (value: Topics[Topic], context: Context) => Args | undefined,
  abandon?: (args: Args) => void,
): EventSource<Context, Args> {
  return { topic, make, abandon };
}
