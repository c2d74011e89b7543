import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { Job } from '../../../chain/run/job';
import { Topic } from '../../../driver/pages/topic';
import type { SeenNotification } from '../../../protocol/shapes/desktop';
import { preview } from '../../../protocol/text/preview';

const MAX_COUNT = 1000;
const MAX_SIZE = 2_000_000;
const MAX_LISTED = 10;
const { now } = Date;

/** A notification that a person could click. */
interface Showing {
  title: string;
  /** The object in main, or the page's world and its key there. */
  owner: object;
  key?: number;
  /** A later notification with the same tag takes its place. */
  tag?: string;
  /** False if its document has gone. */
  click(): boolean | Promise<boolean>;
}

/** Takes the place of the system's list of notifications. */
export class NotificationCenter {
  readonly topic = new Topic<SeenNotification>(MAX_COUNT, MAX_SIZE);
  /** Oldest first. */
  #showing: Showing[] = [];

  show(seen: Omit<SeenNotification, 'time'>, showing: Omit<Showing, 'title'>): void {
    this.close(showing.owner, showing.key);
    const kept = this.#showing.filter(({ tag }) => !tag || tag !== showing.tag);
    this.#showing = [...kept, { ...showing, title: seen.title }].slice(-MAX_COUNT);
    this.topic.publish({ ...seen, time: now() }, seen.title.length + seen.body.length);
  }

  /** Says whether it was showing. */
  close(owner: object, key?: number): boolean {
    const index = this.#showing.findIndex((each) => each.owner === owner && each.key === key);
    if (index >= 0) this.#showing.splice(index, 1);
    return index >= 0;
  }

  /** The owners of those that are showing, oldest first. */
  owners(): object[] {
    return this.#showing.map(({ owner }) => owner);
  }

  /** Waits for a notification with this title, and clicks the newest. */
  async click(job: Job, title: string | RegExp): Promise<void> {
    const matches = (each: { title: string }): boolean =>
      typeof title === 'string' ? each.title === title : each.title.search(title) >= 0;
    const explain = (): { message: string; hint: string } => {
      const titles = this.#showing.slice(-MAX_LISTED).map((each) => preview(each.title));
      const gone = this.topic.history().some(matches)
        ? 'It was closed, replaced or clicked before, or its document has gone. '
        : '';
      return {
        message: `no notification with the title ${preview(title)} is showing`,
        hint: gone + (titles.length > 0 ? `Showing: ${titles.join(', ')}` : 'None is showing.'),
      };
    };
    await waitUntil(job, async () => {
      const found = this.#showing.filter(matches).at(-1);
      if (found) this.close(found.owner, found.key);
      if (!(await found?.click())) throw new NotReady('timeout', explain);
    });
  }

  reset(): void {
    this.#showing = [];
  }
}
