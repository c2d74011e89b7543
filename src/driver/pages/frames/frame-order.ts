import type { CdpSession } from '../../cdp/session';
import type { Frame } from './frame';

/** Runs on a frame's element. One in a shadow root counts as its host. */
const PLACE = `function () {
  let node = this;
  while (node.getRootNode().host) node = node.getRootNode().host;
  return [...this.ownerDocument.querySelectorAll('*')].indexOf(node);
}`;

/** Calls a function on a frame's element. `session` is that of the document that holds it. */
export async function askOwner(
  session: CdpSession,
  frame: Frame,
  functionDeclaration: string,
): Promise<unknown> {
  const { backendNodeId } = await session.send('DOM.getFrameOwner', { frameId: frame.id });
  const { objectId = '' } = (await session.send('DOM.resolveNode', { backendNodeId })).object;
  const answer = session.send('Runtime.callFunctionOn', { objectId, functionDeclaration });
  session.tell('Runtime.releaseObject', { objectId });
  return (await answer).result.value;
}

/** Where a frame's element stands in its parent's document; last, if that cannot be learned. */
async function placeOf(frame: Frame): Promise<number> {
  const session = frame.parent?.context?.session;
  return session ? Number(await askOwner(session, frame, PLACE)) : Number.MAX_SAFE_INTEGER;
}

/** A frame and all below it, in document order. The protocol reports frames in no fixed order. */
export async function inDocumentOrder(frame: Frame, all: Frame[]): Promise<Frame[]> {
  const children = all.filter(({ parent }) => parent === frame);
  const branches = await Promise.all(
    children.map(async (child) => ({
      place: children.length > 1 ? await placeOf(child).catch(() => Number.MAX_SAFE_INTEGER) : 0,
      frames: await inDocumentOrder(child, all),
    })),
  );
  return [frame, ...branches.sort((a, b) => a.place - b.place).flatMap(({ frames }) => frames)];
}
