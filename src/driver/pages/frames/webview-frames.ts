/** A `<webview>` holds an iframe whose place its guest takes. The protocol reports it, and never says that it went. */
import { messageOf } from '../../../protocol/errors';
import type { Frame } from './frame';
import type { FrameTree } from './frame-tree';

function inWebview(this: Element): boolean {
  return (this.getRootNode() as Partial<ShadowRoot>).host?.localName === 'webview';
}

/** The frames that stand for webviews, or did until those were removed. */
export async function webviewFrames({ frames, main }: FrameTree): Promise<Frame[]> {
  const session = main?.context?.session;
  if (!session) return [];
  // Such a frame loads nothing, and only a page's own document can hold a webview.
  const blank = [...frames.values()].filter(
    (frame) => frame !== main && (frame.parent ?? main) === main && ['', 'about:blank'].includes(frame.url),
  );
  const verdicts = await Promise.all(
    blank.map((frame) =>
      frame
        .callOnOwner(session, inWebview)
        .catch((error: unknown) => /Frame with the given id was not found/.test(messageOf(error))),
    ),
  );
  return blank.filter((_frame, index) => verdicts[index] === true);
}
