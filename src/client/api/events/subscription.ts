import { decode } from '../../../protocol/codec/decode';
import { eventCommands } from '../../../protocol/commands/driver';
import { PenningError } from '../../../protocol/errors';
import type { TopicName } from '../../../protocol/events';
import type { Command } from '../../../protocol/commands/command';
import type { Bridge } from '../../calls/bridge';
import { send } from '../../calls/send';
import type { ConnectionNews } from '../../transport/connection';

/** What a subscription tells its owner. */
export interface Subscriber {
  event(value: unknown): void;
  /** The events cannot come, or some have been lost. */
  failed(error: PenningError): void;
}

const LOST =
  'events came faster than the test read them, and some were dropped. Do less in the listener, and do not block the test with synchronous work';

/** One topic's events, of one page or of the whole app. It is renewed on each new connection. */
export class Subscription {
  #wanted = false;
  /** Counts the requests, so that a late reply does not undo a later one. */
  #requests = 0;

  /** `page` is a page's id, or `CURRENT_PAGE`. */
  constructor(
    private readonly bridge: Bridge,
    private readonly label: string,
    private readonly topic: TopicName,
    private readonly page: string | undefined,
    private readonly subscriber: Subscriber,
  ) {}

  /** The request leaves ahead of the test's next call, so the events of that call are heard. */
  start(): void {
    this.#wanted = true;
    this.bridge.connection.observers.add(this.#observe);
    this.#request(eventCommands.subscribe).catch((error: PenningError) => this.subscriber.failed(error));
  }

  /** Events that are already on their way still arrive. */
  stop(): void {
    this.#wanted = false;
    const sent = this.#request(eventCommands.unsubscribe);
    const request = this.#requests;
    void sent
      .catch(() => undefined)
      .then(() => request === this.#requests && this.bridge.connection.observers.delete(this.#observe));
  }

  #request(command: Command<(topic: TopicName, page?: string, catchUp?: boolean) => void>): Promise<void> {
    const catchUp = this.#requests++ === 0 && this.bridge.events.catchesUp(this.page);
    return send({ bridge: this.bridge.aside(), label: this.label }, command, {
      from: function on(): void {},
      written: [this.topic.split('.').at(-1)],
      args: () => (catchUp ? [this.topic, this.page, true] : [this.topic, this.page]),
    });
  }

  readonly #observe = (news: ConnectionNews): void => {
    if (news.type === 'renewed' && this.#wanted) this.start();
    if (news.type !== 'event' || news.topic !== this.topic || news.page !== this.page) return;
    if (news.lost) this.subscriber.failed(new PenningError('limit_exceeded', `${this.topic} ${LOST}`));
    else this.subscriber.event(decode(news.value));
  };
}
