import { inspect } from 'node:util';
import type { TopicName, Topics } from '../../protocol/events';
import type { NetworkEvent, NetworkStep } from '../../protocol/shapes/network';
import type { TimelineEntry, TimelineEvent } from '../../protocol/shapes/timeline';
import { clip } from '../../protocol/text/preview';
import { dialogEntry, logEntry, requestEntry, sourceOf } from '../../protocol/text/timeline';
import { Topic } from './topic';

/** How many events of each topic's history a new subscriber gets. */
const MAX_PAST = 500;
const MAX_ARGUMENTS = 4000;
const PRINTING = {
  depth: 5,
  maxArrayLength: 50,
  maxStringLength: 1000,
  breakLength: Infinity,
  compact: true,
};
const { now } = Date;

/** An entry, whose time is the present unless it says otherwise. */
type Draft = Omit<TimelineEntry, 'time'> & { time?: number };
type TopicTable = { [Name in TopicName]?: Topic<Topics[Name]> };

/** A call as one line. `args` must be copies, so that printing them runs none of the app's code. */
export function printCall(name: string, args: unknown[]): string {
  return `${name}(${clip(args.map((arg) => inspect(arg, PRINTING)).join(', '), MAX_ARGUMENTS)})`;
}

const pageRequest =
  (step: NetworkStep) =>
  ({ exchange, page, isUpdate }: NetworkEvent): Draft | undefined =>
    isUpdate ? undefined : requestEntry(step, exchange, page);

/** The topics that a timeline follows, and how an event of each reads. */
const WORDINGS: { [Name in TopicName]?: (event: Topics[Name]) => Draft | undefined } = {
  log: logEntry,
  dialog: dialogEntry,
  ipc: ({ direction, kind, channel, args, page, time }) => ({
    kind: 'ipc',
    time,
    source: direction === 'to-main' ? sourceOf(page) : 'main',
    text: `${kind} to ${direction === 'to-main' ? 'main' : `page ${page ?? ''}`}: ${printCall(channel, args)}`,
  }),
  'app.notification': ({ title, body, page, time }) => ({
    kind: 'notification',
    time,
    source: sourceOf(page),
    text: clip(body ? `${title}: ${body}` : title, MAX_ARGUMENTS),
  }),
  'main.network': ({ step, exchange }) => requestEntry(step, exchange, undefined),
  'page.request': pageRequest('request'),
  'page.response': pageRequest('response'),
  'page.requestfailed': pageRequest('requestfailed'),
  'page.framenavigated': ({ page, frame, url }) =>
    frame ? undefined : { kind: 'page', source: sourceOf(page), text: `navigated to ${clip(url, 500)}` },
  'page.close': ({ page }) => ({ kind: 'page', source: sourceOf(page), text: 'closed' }),
  'page.crash': ({ page }) => ({ kind: 'page', source: sourceOf(page), text: 'crashed', level: 'error' }),
};

/** All that the app does, as short lines for a trace. They are worded here, so that no large value is sent. */
export class Timeline extends Topic<TimelineEvent> {
  constructor(private readonly topics: () => TopicTable) {
    super();
  }

  /** Adds an event that has no topic of its own. `describe` runs only while a trace is recorded. */
  note(describe: () => Draft): void {
    if (this.listeners.size > 0) this.emit({ time: now(), ...describe() });
  }

  override subscribe(
    listener: (event: TimelineEvent) => void,
    covers: (page: string) => boolean,
  ): () => void {
    const leaves = [super.subscribe(listener, covers)];
    for (const name of Object.keys(WORDINGS) as TopicName[]) {
      const topic = this.topics()[name] as Topic<unknown> | undefined;
      const word = WORDINGS[name] as (event: unknown) => Draft | undefined;
      const pass = (event: unknown, past?: true): void => {
        const draft = word(event);
        if (draft) listener({ time: now(), ...draft, past });
      };
      if (!topic) continue;
      for (const event of topic.history().slice(-MAX_PAST)) pass(event, true);
      leaves.push(topic.subscribe(pass, covers));
    }
    return () => leaves.forEach((leave) => leave());
  }
}
