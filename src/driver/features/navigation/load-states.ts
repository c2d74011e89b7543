import { fault } from '../../../chain/run/fault';
import type { Job } from '../../../chain/run/job';
import { NotReady, waitUntil } from '../../../chain/run/wait-until';
import type { PageTarget } from '../../../protocol/messages';
import type { LoadState } from '../../../protocol/shapes/pages';
import type { FrameDocument } from '../../pages/frames/frame-document';
import { withDocument } from '../../pages/frames/frame-paths';
import type { PageCalls } from '../../pages/page-calls';
import { every } from '../../runtime/node-realm';

const LOOK_INTERVAL = 25;

/** Chromium reports a document as idle once it has had no request for 500 ms, and says so again whenever asked. */
async function networkIdle(job: Job, { frame, context }: FrameDocument): Promise<void> {
  const { session } = context;
  let idle = false;
  const stop = session.on('Page.lifecycleEvent', ({ frameId, name }) => {
    idle ||= frameId === frame.id && name === 'networkIdle';
  });
  const attempt = async (): Promise<void> => {
    await session.send('Page.setLifecycleEventsEnabled', { enabled: true }).catch(() => undefined);
    if (context.gone) throw fault({ code: 'page_gone', message: 'the page navigated during the call' });
    const message = 'the network did not become idle: the page has not gone 500 ms without a request';
    if (!idle) throw new NotReady('timeout', () => ({ message, timedOut: true }));
  };
  try {
    await waitUntil(job, attempt, { timeout: job.remaining, onChange: every(LOOK_INTERVAL) });
  } finally {
    stop();
  }
}

/** Waits until a frame's document, or the one that takes its place, has reached a state. An error page reaches none. */
export function loadState(calls: PageCalls, job: Job, target: PageTarget, state: LoadState): Promise<void> {
  return withDocument(calls, target, job.deadline, async (doc) => {
    const here: PageTarget = { kind: 'page', page: doc.page.host.id, frame: doc.frame.id };
    await calls.ask(here, 'loadState', [state], job.remaining);
    if (state === 'networkidle') await networkIdle(job, doc);
  });
}
