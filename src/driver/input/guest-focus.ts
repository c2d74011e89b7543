/** Chromium sends keys to whichever of a embedder and its guests has the focus, whichever of them they were sent to. */
import { fault } from '../../chain/run/fault';
import type { Job } from '../../chain/run/job';
import type { PageTarget } from '../../protocol/messages';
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
/** A embedder is believed only about this guest: its `activeElement` can name one that does not get the keys. */
const lastFocused = new WeakMap<PageCalls, DrivenPage>();

const targetOf = ({ host }: DrivenPage): PageTarget => ({ kind: 'page', page: host.id });

async function embeddingOf(calls: PageCalls, job: Job, guest: DrivenPage): Promise<Embedding | undefined> {
  const hostId = guest.host.embedderId?.();
  const known = hostId === undefined ? undefined : calls.pages.find(hostId);
  if (known) return { embedder: known, id: Number(guest.host.id) };
  // A DevTools port tells neither, so each page looks for the guest that holds this agent.
  const { frame, context } = await findDocument(calls, targetOf(guest), job.deadline);
  // `executeJavaScript` sees the page's own world.
  const { name } = frame.context ?? context;
  const searches = calls.pages
    .list()
    .filter(({ host }) => !host.guest)
    .map(async (embedder) => ({
      embedder,
      id: Number(await calls.ask(targetOf(embedder), 'findGuest', [name], job.remaining)),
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
async function focusedFrame(
  calls: PageCalls,
  job: Job,
  page: DrivenPage,
): Promise<FrameDocument | undefined> {
  const looks = [...page.tree.frames.values()].map(async (frame) => {
    const context = frame.parent && frame.world('isolated');
    if (!context) return undefined;
    const spot = new FrameDocument(calls, page, frame, context);
    return (await spot.ask('noteFocus', [], job.remaining).catch(() => false)) ? spot : undefined;
  });
  return (await Promise.all(looks)).find(Boolean);
}

async function focus(
  calls: PageCalls,
  job: Job,
  guest: DrivenPage,
  { embedder, id }: Embedding,
): Promise<void> {
  const askEmbedder = (command: 'guestHasFocus' | 'focusGuest'): Promise<boolean> =>
    calls.ask(targetOf(embedder), command, [id], job.remaining);
  if (lastFocused.get(calls) === guest && (await askEmbedder('guestHasFocus'))) return;
  // The focus arrives in the guest's own document, wherever it was before.
  const inner = await focusedFrame(calls, job, guest);
  if (job.over || !(await askEmbedder('focusGuest'))) throw unfocusable();
  lastFocused.set(calls, guest);
  if (inner) await inner.ask('restoreFocus', [], job.remaining).catch(() => undefined);
}

/**
 * Runs `send` while a guest has the focus, which only its element in the embedder can give it.
 * It takes a turn of the embedder too, so that no other action moves the focus meanwhile.
 */
export async function withGuestFocus<T>(
  calls: PageCalls,
  job: Job,
  guest: DrivenPage,
  send: () => Promise<T>,
): Promise<T> {
  const embedding = embeddings.get(guest) ?? (await embeddingOf(calls, job, guest));
  if (!embedding) throw unfocusable();
  embeddings.set(guest, embedding);
  return Devices.of(calls.pages, embedding.embedder).inTurn(job, async () => {
    await focus(calls, job, guest, embedding);
    return send();
  });
}

/** Input is about to go to a guest, and may take the focus from another. */
export function noteGuestInput(calls: PageCalls, guest: DrivenPage): void {
  if (lastFocused.get(calls) !== guest) lastFocused.delete(calls);
}
