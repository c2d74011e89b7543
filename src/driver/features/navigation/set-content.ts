import { randomUUID } from 'node:crypto';
import type { Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import { messageOf, PenningError } from '../../../protocol/errors';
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

/**
 * An expression that writes the document, and gives a promise of its being parsed. Electron 25 sends a command again
 * if it creates an iframe, so this one writes only once; `Page.setDocumentContent` would go on for ever.
 */
const writeOnce = (html: string): string => `((id, html) => {
  if (globalThis.written?.id !== id) {
    document.open();
    const parsed = new Promise((done) => addEventListener('DOMContentLoaded', () => done(), true));
    globalThis.written = { id, parsed };
    document.write(html);
    document.close();
  }
  return globalThis.written.parsed;
})('${randomUUID()}', ${JSON.stringify(html)})`;

/** Writes a document anew. It keeps the timings of its first load, so only an event says that it has been parsed. */
export async function setContent(
  job: Job,
  doc: FrameDocument,
  html: string,
  { waitUntil: state }: NavigationRequest = {},
): Promise<void> {
  const { session, description } = doc.context;
  job.overdue = () => ({
    code: 'timeout',
    message: 'the content has had no DOMContentLoaded event',
    timedOut: true,
  });
  const request = {
    expression: writeOnce(html),
    contextId: description.id,
    awaitPromise: state !== 'commit',
  };
  const answer = await session.send('Runtime.evaluate', request).catch((cause: unknown) => {
    throw new PenningError('page_gone', `the page went while its content was set: ${messageOf(cause)}`);
  });
  const thrown = answer.exceptionDetails?.exception?.description;
  if (thrown) throw new PenningError('eval_error', `the page refused the content: ${thrown.split('\n')[0]}`);
  if (state !== 'commit' && state !== 'domcontentloaded') await imagesLoaded(job, doc);
}
