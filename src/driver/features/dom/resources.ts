import type { Protocol } from 'devtools-protocol';
import type { CdpSession } from '../../cdp/session';

/** A larger file, in bytes, is left out of a trace. */
const MAX_SIZE = 5 * 1024 * 1024;

/** Reads the images, fonts and style sheets that pages have loaded from Chromium's memory, so that none is requested again. */
export class Resources {
  readonly #read = new Set<string>();
  /** For each session, whether it has loaded something since it was last read. */
  readonly #loaded = new WeakMap<CdpSession, boolean>();
  readonly #stops: (() => void)[] = [];

  /** The files that are new in a session, as `data:` URLs. `anyway` looks even if no request has ended. */
  async take(session: CdpSession, sheets: boolean, anyway: boolean): Promise<[string, string][]> {
    if (!this.#loaded.has(session))
      this.#stops.push(session.on('Network.loadingFinished', () => this.#loaded.set(session, true)));
    else if (!this.#loaded.get(session) && !anyway) return [];
    this.#loaded.set(session, false);
    const kinds = ['Image', 'Font', ...(sheets ? ['Stylesheet'] : [])];
    const read = async (frameId: string, file: Protocol.Page.FrameResource): Promise<[string, string][]> => {
      const { url, type, mimeType, contentSize = 0 } = file;
      if (!kinds.includes(type) || url.startsWith('data:') || contentSize > MAX_SIZE) return [];
      if (file.failed || !mimeType || this.#read.has(url)) return [];
      this.#read.add(url);
      const body = await session.send('Page.getResourceContent', { frameId, url }).catch(() => undefined);
      if (!body?.content) return (this.#read.delete(url), []);
      const base64 = body.base64Encoded ? body.content : Buffer.from(body.content).toString('base64');
      return [[url, `data:${type === 'Stylesheet' ? 'text/css' : mimeType};base64,${base64}`]];
    };
    const readAll = (tree: Protocol.Page.FrameResourceTree): ReturnType<typeof read>[] => [
      ...tree.resources.map((file) => read(tree.frame.id, file)),
      ...(tree.childFrames ?? []).flatMap(readAll),
    ];
    const { frameTree } = await session.send('Page.getResourceTree');
    return (await Promise.all(readAll(frameTree))).flat();
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }
}
