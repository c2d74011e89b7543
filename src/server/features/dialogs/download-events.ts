import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DownloadItem, WebContents } from 'electron';
import type { Handlers } from '../../../chain/run/job';
import type { Pages } from '../../../driver/pages/pages';
import { newRealmId } from '../../../driver/runtime/node-realm';
import type { downloadCommands } from '../../../protocol/commands/main';
import { invalidArgument } from '../../../protocol/errors';
import type { DownloadResult } from '../../../protocol/shapes/events';

const MAX_KNOWN = 1000;

/** The downloads that a test's listener has been told of. */
export class DownloadEvents {
  readonly #known = new Map<string, { cancel(): void; result: Promise<DownloadResult> }>();
  readonly #topic;
  #folder: string | undefined;

  /** Files go in `launchFolder`, or else in a temporary folder that goes when the app exits. */
  constructor(pages: Pages, launchFolder: string | undefined) {
    this.#topic = pages.topic('page.download');
    this.#folder = launchFolder;
  }

  readonly commands: Handlers<typeof downloadCommands> = {
    downloadResult: (_job, id, cancel) => {
      const download = this.#known.get(id);
      if (!download)
        throw invalidArgument(`this download is from before a restart, or ${MAX_KNOWN} have come since`);
      if (cancel) download.cancel();
      return download.result;
    },
  };

  /** Tells the page's listeners, if it has any, and gives whether it did. A path that the app has set stays. */
  offer(item: DownloadItem, contents: WebContents | null | undefined): boolean {
    const page = String(contents?.id);
    if (!contents || !this.#topic.wanted(page)) return false;
    const id = newRealmId();
    const path = item.getSavePath() || join(this.#ownFolder(), `download-${id}`);
    item.setSavePath(path);
    let ended = false;
    const result = new Promise<DownloadResult>((resolve) => {
      const end = (state: string): void => {
        ended = true;
        resolve({ path, failure: state === 'completed' ? null : state.replace('cancelled', 'canceled') });
      };
      if (item.getState() !== 'progressing') return end(item.getState());
      item.once('done', (_event, state) => end(state));
      // A download that could be resumed is never done.
      item.on('updated', (_event, state) => state === 'interrupted' && end(state));
    });
    this.#known.set(id, { result, cancel: () => ended || item.cancel() });
    const [oldest = id] = this.#known.keys();
    if (this.#known.size > MAX_KNOWN) this.#known.delete(oldest);
    this.#topic.emit({ page, id, url: item.getURL(), suggestedFilename: item.getFilename() });
    return true;
  }

  #ownFolder(): string {
    if (this.#folder !== undefined) return this.#folder;
    const folder = mkdtempSync(join(tmpdir(), 'penning-downloads-'));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    return (this.#folder = folder);
  }
}
