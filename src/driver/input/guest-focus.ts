/** Chromium sends keys to whichever of an embedder and its guests has the focus, whichever of them they were sent to. */
import { fault } from '../../chain/run/fault';
import type { Job } from '../../chain/run/job';
import type { DrivenPage } from '../pages/driven-page';
import { FrameDocument } from '../pages/frames/frame-document';
import { findDocument } from '../pages/frames/frame-paths';
import type { PageCalls } from '../pages/page-calls';
import { Devices } from './devices/devices';

/** A guest's embedder, and Electron's number for the guest. Neither ever changes. */
interface Embedding {
  embedder: DrivenPage;
  id: number;
}

const embeddings = new WeakMap<DrivenPage, Embedding>();
/** An embedder is believed only about this guest: its `activeElement` can name one that does not get the keys. */
const lastFocused = new WeakMap<PageCalls, DrivenPage>();

async function embeddingOf(job: Job, { calls, page: guest }: FrameDocument): Promise<Embedding | undefined> {
  const hostId = guest.host.embedderId?.();
  const known = hostId === undefined ? undefined : calls.pages.find(hostId);
  if (known) return { embedder: known, id: Number(guest.host.id) };
  // A DevTools port tells neither, so each page looks for the guest that holds this agent.
  const { frame, context } = await findDocument(calls, guest.target, job.deadline);
  // `executeJavaScript` sees the page's own world.
  const { name } = frame.context ?? context;
  const searches = calls.pages
    .list()
    .filter(({ host }) => !host.guest)
    .map(async (embedder) => ({
      embedder,
      id: Number(await calls.ask(embedder.target, 'findGuest', [name], job.remaining)),
    }));
  return Promise.any(searches).catch(() => undefined);
}

function unfocusable(): Error {
  return fault({
    code: 'element_not_visible',
    message:
      "the page's <webview> cannot take the focus, so no key was sent. It may be in a closed shadow root, where Penning cannot reach it",
  });
}

/** The iframe of a guest that has the focus within it, if one has. */
async function focusedFrame(job: Job, { calls, page }: FrameDocument): Promise<FrameDocument | undefined> {
  const looks = FrameDocument.loadedIn(calls, page).map(async (doc) =>
    doc.frame.parent && (await doc.ask('noteFocus', [], job.remaining).catch(() => false)) ? doc : undefined,
  );
  return (await Promise.all(looks)).find(Boolean);
}

async function focus(job: Job, doc: FrameDocument, { embedder, id }: Embedding): Promise<void> {
  const { calls, page: guest } = doc;
  const askEmbedder = (command: 'guestHasFocus' | 'focusGuest'): Promise<boolean> =>
    calls.ask(embedder.target, command, [id], job.remaining);
  if (lastFocused.get(calls) === guest && (await askEmbedder('guestHasFocus'))) return;
  // The focus arrives in the guest's own document, wherever it was before.
  const inner = await focusedFrame(job, doc);
  if (job.over || !(await askEmbedder('focusGuest'))) throw unfocusable();
  lastFocused.set(calls, guest);
  if (inner) await inner.ask('restoreFocus', [], job.remaining).catch(() => undefined);
}

/**
 * Runs `send`. A guest first gets the focus, which only its element in the embedder can give it.
 * It takes a turn of the embedder too, so that no other action moves the focus meanwhile.
 */
export async function withGuestFocus<T>(job: Job, doc: FrameDocument, send: () => Promise<T>): Promise<T> {
  if (!doc.page.host.guest) return send();
  const embedding = embeddings.get(doc.page) ?? (await embeddingOf(job, doc));
  if (!embedding) throw unfocusable();
  embeddings.set(doc.page, embedding);
  return Devices.of(doc.calls.pages, embedding.embedder).inTurn(job, async () => {
    await focus(job, doc, embedding);
    return send();
  });
}

/** Input is about to go to a document. If that is a guest's, it may take the focus from another guest. */
export function noteGuestInput({ calls, page }: FrameDocument): void {
  if (page.host.guest && lastFocused.get(calls) !== page) lastFocused.delete(calls);
}
