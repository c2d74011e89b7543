import type { Frame } from './frame';

/** Runs on a frame's element. One in a shadow root counts as its host. */
function indexInDocument(this: Element): number {
  let host = (this.getRootNode() as Partial<ShadowRoot>).host;
  while (host && host.getRootNode() !== this.ownerDocument) host = (host.getRootNode() as ShadowRoot).host;
  return [...this.ownerDocument.querySelectorAll('*')].indexOf(host ?? this);
}

/** Where a frame's element stands in its parent's document; last, if that cannot be learned. */
async function indexOf(frame: Frame): Promise<number> {
  const session = frame.parent?.context?.session;
  const index = session && frame.callOnOwner(session, indexInDocument).catch(() => undefined);
  return (await index) ?? Number.MAX_SAFE_INTEGER;
}

/** A frame and all below it, in document order. The protocol reports frames in no fixed order. */
export async function inDocumentOrder(frame: Frame, all: Frame[]): Promise<Frame[]> {
  const children = all.filter(({ parent }) => parent === frame);
  const branches = await Promise.all(
    children.map(async (child) => ({
      index: children.length > 1 ? await indexOf(child) : 0,
      frames: await inDocumentOrder(child, all),
    })),
  );
  return [frame, ...branches.sort((a, b) => a.index - b.index).flatMap(({ frames }) => frames)];
}
