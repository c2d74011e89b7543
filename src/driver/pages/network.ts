import type { CdpSession } from '../cdp/session';
import type { ConsoleLine } from './console-lines';
import type { Frame } from './frames/frame';

/** Requests that a page may wait for before it works. Images and streams are not among them. */
const AWAITED = /^(Script|XHR|Fetch|Stylesheet)$/;
/** The old document stays after a download or a cancelled navigation, and an error status still gives a page. */
const STILL_A_PAGE = /ERR_ABORTED|ERR_HTTP_RESPONSE_CODE_FAILURE/;
const LEVELS = { verbose: 'debug', info: 'log', warning: 'warn', error: 'error' } as const;
const { now } = Date;

/** Until a test listens to the network, no body is kept or sent. */
export const NO_BODIES = { maxTotalBufferSize: 0, maxResourceBufferSize: 0, maxPostDataSize: 1 };

/** What the watcher of a session's requests needs from the frame tree. */
export interface NetworkEvents {
  frame(id: string): Frame;
  /** The page's own frame, if this is the page's session. */
  top(): Frame | undefined;
  changed(): void;
  logged(line: ConsoleLine, frame?: Frame): void;
}

/** Follows a session's requests: keeps each frame's `requests` and `failedLoad` current, and logs what did not load. */
export function watchNetwork(session: CdpSession, events: NetworkEvents): void {
  const open = new Map<string, { frame: Frame; document?: string }>();
  const close = (requestId: string): void => {
    if (open.get(requestId)?.frame.requests.delete(requestId)) events.changed();
    open.delete(requestId);
  };
  session.on('Network.requestWillBeSent', ({ requestId, frameId, type = 'Other', request }) => {
    if (frameId === undefined) return;
    if (type === 'Document') open.set(requestId, { frame: events.frame(frameId), document: request.url });
    if (!AWAITED.test(type)) return;
    const frame = events.frame(frameId);
    open.set(requestId, { frame });
    frame.requests.add(requestId);
    frame.requestCount++;
  });
  session.on('Network.responseReceived', ({ requestId }) => {
    if (open.get(requestId)?.document) close(requestId);
  });
  session.on('Network.loadingFinished', ({ requestId }) => close(requestId));
  session.on('Network.loadingFailed', ({ requestId, errorText }) => {
    const { frame, document } = open.get(requestId) ?? {};
    close(requestId);
    if (!frame || !document || STILL_A_PAGE.test(errorText)) return;
    frame.failedLoad = `could not load ${document.slice(0, 200)}: ${errorText}`;
    events.logged(
      { level: 'error', text: `The page ${frame.failedLoad}`, time: now(), uncaught: false },
      frame,
    );
    events.changed();
  });
  session.tell('Network.enable', NO_BODIES);
  watchBrowserErrors(session, events);
}

/** The errors that the browser itself writes to the console, such as a missing script or a refusal by the CSP,
 * and the lines that it copies there from web workers. */
function watchBrowserErrors(session: CdpSession, events: NetworkEvents): void {
  let [newest, replayedUntil] = [0, 0];
  // Chromium replays its entries whenever Electron reconnects the debugger.
  session.on('Runtime.executionContextsCleared', () => (replayedUntil = newest));
  session.on('Log.entryAdded', ({ entry: { level, source, text, url = '', timestamp } }) => {
    const worker = source === 'worker' ? { url } : undefined;
    if ((level !== 'error' && !worker) || timestamp <= replayedUntil || url.endsWith('/favicon.ico')) return;
    newest = Math.max(newest, timestamp);
    // Only the text tells a worker's uncaught error from its `console.error`.
    const uncaught = Boolean(worker) && level === 'error' && text.startsWith('Uncaught ');
    const subject = source === 'network' && url ? ` (${url.slice(0, 200)})` : '';
    if (level === 'error') events.top()?.noteError(text + subject);
    events.logged(
      { level: LEVELS[level], text: text + subject, time: timestamp, uncaught, worker },
      events.top(),
    );
  });
  session.tell('Log.enable');
}
