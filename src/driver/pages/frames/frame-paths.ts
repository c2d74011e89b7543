/** From an iframe's element to its frame, and from a point in a frame out to the page. */
import { fault } from '../../../chain/run/fault';
import { decode } from '../../../protocol/codec/decode';
import { messageOf } from '../../../protocol/errors';
import type { PageTarget } from '../../../protocol/messages';
import type { Selector } from '../../../protocol/selectors';
import type { Aiming, Miss, Point, Watch } from '../../../protocol/shapes/actions';
import { nodeClock } from '../../runtime/node-realm';
import type { PageCalls } from '../page-calls';
import type { Frame } from './frame';
import { FrameDocument } from './frame-document';

/** Electron reconnects its debugger when a frame changes process, which drops every handle. */
const HANDLE_LOST = /Could not find object with given id|Invalid remote object id/;
/** How long an iframe's frame may take to be reported. */
const FRAME_WAIT = 100;

const left = (deadline: number): number => Math.max(0, deadline - nodeClock.now());

/** Runs `use` with a protocol handle of an element that the agent holds. */
export async function withHandle<T>(
  { context }: FrameDocument,
  token: number,
  use: (objectId: string) => Promise<T>,
): Promise<T> {
  let objectId = '';
  try {
    objectId = (await context.evaluate(`${context.name}.take(${token})`)).objectId ?? '';
    return await use(objectId);
  } catch (error) {
    throw context.gone ? fault({ code: 'page_gone', message: 'the page navigated during the call' }) : error;
  } finally {
    if (objectId) context.session.tell('Runtime.releaseObject', { objectId });
  }
}

async function documentIn(calls: PageCalls, target: PageTarget, deadline: number): Promise<FrameDocument> {
  for (;;) {
    const page = calls.pages.find(target.page);
    const frame = calls.frameOf(target);
    const context = frame?.world('isolated');
    if (page && frame && context) return new FrameDocument(calls, page, frame, context);
    // The usual way of waiting, with its usual failures.
    await calls.ask({ ...target, frames: undefined }, 'loaded', [], left(deadline));
  }
}

/** The id of the frame in an iframe. The iframe is looked for afresh if it is replaced, or its handle lost, meanwhile. */
async function frameOfElement(doc: FrameDocument, selector: Selector, deadline: number): Promise<string> {
  for (;;) {
    const token = await doc.ask('frameElement', [selector], left(deadline));
    try {
      const { node } = await withHandle(doc, token, (objectId) =>
        doc.context.session.send('DOM.describeNode', { objectId }),
      );
      const known = (): Frame | undefined => doc.page.tree.frames.get(node.frameId ?? '');
      const wait = Math.min(left(deadline), FRAME_WAIT);
      return (await doc.calls.pages.waitFor(known, wait, () => 'the iframe has no document')).id;
    } catch (error) {
      const passing = HANDLE_LOST.test(messageOf(error)) || (error as { code?: string }).code === 'timeout';
      if (!passing || left(deadline) === 0) throw error;
    }
  }
}

/** The document that a target names, waiting for it and for each of its iframes. */
export async function findDocument(
  calls: PageCalls,
  target: PageTarget,
  deadline: number,
): Promise<FrameDocument> {
  let doc = await documentIn(calls, target, deadline);
  for (const selector of target.frames ?? []) {
    const frame = await frameOfElement(doc, decode(selector) as Selector, deadline);
    doc = await documentIn(calls, { ...doc.page.target, frame }, deadline);
  }
  return doc;
}

/** Runs `work` on the target's document, and again on the next one if that goes first. `work` must be safe to repeat. */
export async function withDocument<T>(
  calls: PageCalls,
  target: PageTarget,
  deadline: number,
  work: (doc: FrameDocument) => Promise<T>,
): Promise<T> {
  for (;;) {
    try {
      return await work(await findDocument(calls, target, deadline));
    } catch (error) {
      if ((error as { code?: string }).code !== 'page_gone' || left(deadline) === 0) throw error;
      // This throws in turn if the page or frame itself has gone.
      calls.frameOf(target);
      if (calls.pages.find(target.page)?.crash) throw error;
    }
  }
}

/** A point in a frame, seen from further out. */
export interface Outward {
  /** In the viewport of the frame's process, which is where its input goes. */
  local: Point;
  /** In the page's viewport. */
  top: Point;
  /** What keeps the pointer from the point, in some outer document. */
  miss?: Miss;
  /** The documents passed on the way. */
  outer: FrameDocument[];
}

/** Follows a point out through the iframes that hold it. `aiming` may scroll; with `watch`, each document checks the input until `endHitCheck`. */
export async function outward(
  doc: FrameDocument,
  point: Point,
  timeout: number,
  aiming?: Aiming,
  watch?: Watch,
): Promise<Outward> {
  const result: Outward = { local: point, top: point, outer: [] };
  const { calls, page } = doc;
  let sameProcess = true;
  for (let { frame } = doc; frame.parent; frame = frame.parent) {
    const parent = { ...page.target, frame: frame.parent.id };
    const outer = await documentIn(calls, parent, nodeClock.now() + timeout);
    const { session, description, name } = outer.context;
    const hold = `function(){return ${name}.hold(this)}`;
    const token = await frame.callOnOwner<number>(session, hold, description.id);
    const aim = aiming && { ...aiming, frameless: aiming.frameless && !outer.frame.parent };
    const { x, y, miss } = await outer.ask('throughFrame', [token, result.top, aim, watch], timeout);
    result.top = { x, y };
    result.outer.push(outer);
    result.miss ??= miss;
    if ((sameProcess &&= session === doc.context.session)) result.local = result.top;
  }
  return result;
}
