import { fault } from '../../chain/run/fault';
import { NotReady, waitUntil } from '../../chain/run/wait-until';
import type { TopicName, Topics } from '../../protocol/events';
import { ADVICE } from '../../protocol/text/advice';
import { nodeClock } from '../runtime/node-realm';
import { DialogQueue } from './dialog-queue';
import { DrivenPage } from './driven-page';
import type { Feature } from './feature';
import { InitScripts } from './init-scripts';
import { Logs } from './logs';
import type { PageHost } from './page-host';
import { RouteTable } from './route-table';
import { Timeline } from './timeline';
import { Topic } from './topic';

/** Windows that load together appear in any order. An earlier one that is still loading gets this long. */
const HEAD_START = 500;
/** A hidden window may be a background one. It becomes current only if no window is loading, or after this long. */
const HIDDEN_WAIT = 3000;
const LOOK_INTERVAL = 15;

/** Every page of the app, which one is current, and a way to wait for them to change. */
export class Pages {
  readonly logs = new Logs();
  readonly initScripts = new InitScripts();
  readonly dialogs = new DialogQueue();
  readonly routes = new RouteTable(() => this.currentId());
  readonly timeline: Timeline = new Timeline(() => this.topics);
  /** The topics of the event stream that this way into the app has. A feature adds its own. */
  readonly topics: { [Name in TopicName]?: Topic<Topics[Name]> } = {
    log: this.logs,
    timeline: this.timeline,
    route: this.routes.topic,
    dialog: this.dialogs.seen,
    'page.dialog': this.dialogs.held.scripts,
    'page.filechooser': this.dialogs.held.choosers,
  };
  readonly features: Feature[] = [];
  readonly #pages = new Map<string, DrivenPage>();
  readonly #watchers = new Set<() => void>();
  #current: DrivenPage | undefined;
  #stopLooking: (() => void) | undefined;

  /** Takes features on, before the first page is added. Gives all their handlers. */
  install(features: Feature[]): object {
    this.features.push(...features);
    return Object.assign({}, ...features.map(({ commands }) => commands)) as object;
  }

  /** The topic with this name. The first use makes it, with no history, and from then on clients can subscribe. */
  topic<Name extends TopicName>(name: Name): Topic<Topics[Name]> {
    const topics = this.topics as Partial<Record<Name, Topic<Topics[Name]>>>;
    return (topics[name] ??= new Topic());
  }

  add(surface: PageHost): DrivenPage {
    const page = new DrivenPage(surface, this.logs, () => this.changed());
    this.#pages.set(surface.id, page);
    for (const feature of this.features) feature.attach?.(page);
    return page;
  }

  remove(id: string): void {
    const page = this.#pages.get(id);
    if (!page) return;
    for (const feature of this.features) feature.detach?.(page);
    this.#pages.delete(id);
    page.closed = true;
    page.host.session.drop();
    page.tree.end(page.closeReason ?? 'the page closed');
  }

  /** Those that show a document, oldest first. */
  list(): DrivenPage[] {
    return this.all().filter((page) => page.listed);
  }

  /** Those that have loaded nothing too. */
  all(): DrivenPage[] {
    return [...this.#pages.values()];
  }

  /** The page with this id, or else the current one if there is one yet. Throws for a page that has closed. */
  find(id: string | undefined): DrivenPage | undefined {
    if (id === undefined) return this.#current && !this.#current.closed ? this.#current : this.#choose();
    const page = this.#pages.get(id);
    if (page) return page;
    throw fault({
      code: 'page_gone',
      message: 'the page has closed. app.page follows the current one',
      lasting: true,
    });
  }

  /** The id of the current page. Until there is one, the oldest is the likeliest to become so. */
  currentId(): string | undefined {
    return (this.find(undefined) ?? this.all()[0])?.host.id;
  }

  /** The first window that shows a document, on screen if any is. It then stays current. A view stands in while there is none. */
  #choose(): DrivenPage | undefined {
    const windows = this.all().filter((page) => page.host.kind() === 'window');
    const shown = ({ host }: DrivenPage): boolean => host.shown?.() ?? true;
    const listed = windows.filter((page) => page.listed);
    const first = listed.find(shown) ?? listed[0] ?? this.list().find((page) => page.host.kind() === 'view');
    if (!first) return undefined;
    const place = windows.indexOf(first);
    const hidden = place >= 0 && !shown(first);
    const rivals = hidden || place < 0 ? windows : windows.slice(0, place);
    const age = nodeClock.now() - (first.first?.time ?? 0);
    const arriving = rivals.some((page) => page.host.loading());
    // Of several hidden windows, one may be shown as soon as it has been drawn.
    const patience =
      hidden && arriving ? HIDDEN_WAIT : arriving || (hidden && windows.length > 1) ? HEAD_START : 0;
    if (age < patience) {
      this.#stopLooking?.();
      this.#stopLooking = nodeClock.after(LOOK_INTERVAL, () => this.changed());
      return undefined;
    }
    if (place >= 0) this.#current = first;
    return first;
  }

  /** Tells those who wait, in the order in which they began. */
  changed(): void {
    for (const watcher of this.#watchers) watcher();
  }

  /** Calls `watcher` after every change, until the returned function is called. */
  watch(watcher: () => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  /** Resolves with the first thing that `probe` finds, or fails with `timeout` and the text from `explain`. */
  async waitFor<T>(probe: () => T | undefined, timeout: number, explain: () => string): Promise<T> {
    const deadline = nodeClock.now() + timeout;
    const onChange = (wake: () => void): void => {
      const once = (): void => (stops.forEach((stop) => stop()), wake());
      const stops = [this.watch(once), nodeClock.after(deadline - nodeClock.now(), once)];
    };
    const attempt = (): T => {
      const found = probe();
      if (found === undefined) throw new NotReady('timeout', () => ({ message: explain(), timedOut: true }));
      return found;
    };
    return waitUntil(
      { over: false, overdue: undefined, repeating: false, realm: { clock: nodeClock, onChange } },
      attempt,
      { timeout },
    );
  }

  /** Resolves when `condition` holds, or after `ms` if it does not. */
  async waitAtMost(ms: number, condition: () => boolean): Promise<void> {
    await this.waitFor(() => condition() || undefined, ms, String).catch(() => undefined);
  }

  /** The page with this id, or the current one as soon as there is one. */
  async require(id: string | undefined, timeout: number): Promise<DrivenPage> {
    return (
      this.find(id) ??
      this.waitFor(
        () => this.find(id),
        timeout,
        () => this.whyNoPage(),
      )
    );
  }

  /** Why there is no current page. */
  whyNoPage(): string {
    const what =
      this.#pages.size === 0
        ? 'the app has no window'
        : 'no window of the app has loaded a document, or each is too busy to answer';
    return `${what}, so there is no page to use. ${ADVICE.mainNeedsNoPage}`;
  }
}
