import type { Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { NavigationRequest } from '../../../protocol/shapes/pages';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { every } from '../../runtime/node-realm';

const LOOK_INTERVAL = 25;
const LOADING_IMAGE = `[...document.images].find((image) => !image.complete && image.loading !== 'lazy')?.src`;

/** In Electron 25, a document that is written anew is `complete` before its images are. */
async function imagesLoaded(job: Job, { context }: FrameDocument): Promise<void> {
  const request = { expression: LOADING_IMAGE, contextId: context.description.id };
  const attempt = async (): Promise<void> => {
    if (context.gone) return;
    const { result } = await context.session.send('Runtime.evaluate', request);
    if (result.type !== 'string') return;
    const message = `the image ${String(result.value).slice(0, 200)} did not finish loading`;
    throw new NotReady('timeout', () => ({ message, timedOut: true }));
  };
  await waitUntil(job, attempt, { timeout: job.remaining, onChange: every(LOOK_INTERVAL) });
}

/** Writes a document anew. It keeps the timings of its first load, so only an event says that it has been parsed. */
export async function setContent(
  job: Job,
  doc: FrameDocument,
  html: string,
  { waitUntil: state }: NavigationRequest = {},
): Promise<void> {
  const { pages } = doc.calls;
  const { session } = doc.context;
  let parsed: true | undefined;
  const stop = session.on('Page.domContentEventFired', () => ((parsed = true), pages.changed()));
  try {
    await session.send('Page.setDocumentContent', { frameId: doc.frame.id, html });
    if (state === 'commit') return;
    await pages.waitFor(
      () => parsed || doc.context.gone || undefined,
      job.remaining,
      () => 'the content has had no DOMContentLoaded event',
    );
  } finally {
    stop();
  }
  if (state !== 'domcontentloaded') await imagesLoaded(job, doc);
}
