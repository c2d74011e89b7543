import type { PageId } from '../../../protocol/commands/driver';
import type { DomCapture, DomChange } from '../../../protocol/shapes/dom';
import type { ExecutionContext } from '../../cdp/relay/execution-context';
import type { DrivenPage } from '../../pages/driven-page';
import type { PageCalls } from '../../pages/page-calls';
import { RecordedDocument } from './recorded-document';
import { Resources } from './resources';

const ignore = (): undefined => undefined;

/** Gathers the changes of all documents for one trace. Each change is handed over once, and in order. */
export class DomRecording {
  readonly #documents = new Map<ExecutionContext, RecordedDocument>();
  readonly #resources = new Resources();
  #changes: { capture: number; change: DomChange }[] = [];
  readonly #files: [string, string][] = [];
  #lastCapture = 0;
  #lastAnswer: Promise<DomCapture> = Promise.resolve({ changes: [], resources: {} });
  #stopped = false;

  constructor(
    private readonly calls: PageCalls,
    readonly owner: string,
  ) {}

  /** Asks the page at once, ahead of any later call. What takes over `patience` ms comes with a later capture. */
  capture(id: PageId, patience: number): Promise<DomCapture> {
    const { pages } = this.calls;
    const number = ++this.#lastCapture;
    let [document, done]: [string | undefined, boolean] = [undefined, false];
    const page = id === undefined ? pages.find(id) : pages.all().find(({ host }) => host.id === id);
    const over = (): boolean => !page || page.closed || page.crash !== undefined;
    // A watcher runs ahead of the calls that wait for the same document. A promise would come after them.
    const ask = (): void => {
      if (!page || this.#stopped || !page.tree.main?.world('isolated')) return;
      stopWatching();
      void this.#capturePage(page, number, (key) => (document = key))
        .catch(ignore)
        .then(() => ((done = true), pages.changed()));
    };
    const stopWatching = pages.watch(ask);
    ask();
    const waits = [this.#lastAnswer, pages.waitAtMost(patience, () => done || over()).then(stopWatching)];
    return (this.#lastAnswer = Promise.all(waits).then(() => this.#handOver(number, document)));
  }

  stop(): void {
    this.#stopped = true;
    this.#resources.stop();
    for (const document of this.#documents.values()) document.stop();
  }

  #handOver(number: number, document: string | undefined): DomCapture {
    const changes = this.#changes.filter(({ capture }) => capture <= number).map(({ change }) => change);
    this.#changes = this.#changes.filter(({ capture }) => capture > number);
    return { document, changes, resources: Object.fromEntries(this.#files.splice(0)) };
  }

  /** The documents of a page that have loaded. */
  #documentsOf(page: DrivenPage): RecordedDocument[] {
    for (const [context, document] of this.#documents)
      if (context.gone) void (document.stop(), this.#documents.delete(context));
    return [...page.tree.frames.values()].flatMap((frame) => {
      const context = frame.world('isolated');
      if (!context) return [];
      const document =
        this.#documents.get(context) ??
        new RecordedDocument(frame, context, (capture, change) => this.#changes.push({ capture, change }));
      this.#documents.set(context, document);
      return document;
    });
  }

  /** Calls `answered` with the key of the top document, whose snapshot does not depend on a frame that hangs. */
  async #capturePage(page: DrivenPage, number: number, answered: (key: string) => void): Promise<void> {
    const documents = this.#documentsOf(page);
    const anyNew = documents.some(({ key }) => !key);
    const capture = async (document: RecordedDocument): Promise<void> => {
      await document.capture(number);
      if (document.frame === page.tree.main) answered(document.key);
      const parent = documents.find(({ frame }) => frame === document.frame.parent);
      if (parent && (await document.linkTo(parent))) await parent.capture(number);
    };
    await Promise.all(documents.map((document) => capture(document).catch(ignore)));
    const sheets = documents.some(({ hasClosedSheet }) => hasClosedSheet);
    for (const session of page.sessions)
      this.#files.push(...(await this.#resources.take(session, sheets, anyNew)));
  }
}
