import type { App, Page, Timeout } from '../../index';
import { call } from './members';
import { adoptPage } from './page';

/** An app's open pages, known without asking it. */
export class Windows {
  /** Each runs for a new page, ahead of the suite's listeners. */
  readonly watchers = new Set<(page: Page) => void>();
  readonly #pages = new Set<Page>();

  constructor(
    private readonly app: App,
    private readonly context: () => unknown,
  ) {
    this.listen();
  }

  /** Starts to follow the app's windows, or starts again after a fixture has removed every listener. */
  listen(): void {
    this.app.off('window', this.#opened).on('window', this.#opened);
  }

  /** Oldest first. */
  list(): Page[] {
    for (const page of this.#pages) if (call(page, 'isClosed', [])) this.#pages.delete(page);
    return [...this.#pages];
  }

  /** The oldest open page, as soon as there is one. */
  async first(options?: Timeout): Promise<Page> {
    return this.list()[0] ?? this.app.waitForEvent('window', options);
  }

  /** Takes on the pages that opened while nothing listened, and gives them all. */
  async refresh(open: Page[]): Promise<Page[]> {
    await Promise.all(open.map((page) => this.#add(page)));
    return open;
  }

  readonly #opened = (page: Page, { url }: { url: string }): void => void this.#add(page, url);

  async #add(page: Page, url?: string): Promise<void> {
    const ready = adoptPage(page, { context: this.context, url });
    if (!this.#pages.has(page)) {
      this.#pages.add(page);
      for (const watcher of this.watchers) watcher(page);
    }
    // It has closed already.
    await ready.catch(() => this.#pages.delete(page));
  }
}
