import type { Protocol } from 'devtools-protocol';
import type { PageHost } from '../pages/page-host';
import type { Pages } from '../pages/pages';
import { Screencast } from './screencast';
import type { CdpSession } from './session';

type TargetInfo = Protocol.Target.TargetInfo;

function surfaceOf(
  browser: CdpSession,
  session: CdpSession,
  { targetId, openerId }: TargetInfo,
  isGuest: () => boolean,
): PageHost {
  const screencast = new Screencast(session);
  return {
    id: targetId,
    session,
    openerId: () => openerId,
    get guest() {
      return isGuest();
    },
    // A DevTools port does not tell a view from a window.
    kind: () => (isGuest() ? 'webview' : 'window'),
    title: () =>
      browser.send('Target.getTargetInfo', { targetId }).then(
        ({ targetInfo }) => targetInfo.title,
        () => '',
      ),
    loading: () => false,
    keepPainting: () => screencast.keepPainting(),
    film: (listener) => screencast.film(listener),
    // Page.reload in a guest would reload its host.
    reload: () =>
      isGuest()
        ? session.send('Runtime.evaluate', { expression: 'location.reload()' })
        : session.send('Page.reload'),
    allowUnload: () =>
      session.on('Page.javascriptDialogOpening', (dialog) => {
        if (dialog.type === 'beforeunload') session.tell('Page.handleJavaScriptDialog', { accept: true });
      }),
    close: (force = true) =>
      force ? browser.send('Target.closeTarget', { targetId }) : session.send('Page.close'),
  };
}

/** Keeps `pages` in step with a browser's targets. `oldestFirst` orders those that are already open. */
export async function followBrowser(browser: CdpSession, pages: Pages, oldestFirst: string[]): Promise<void> {
  const seen = new Set<string>();
  // A new guest calls itself a page until its host has taken it in.
  const guests = new Set<string>();
  const attach = async (info: TargetInfo, justOpened = true): Promise<void> => {
    const { targetId, type, url, subtype } = info;
    if (type === 'webview') guests.add(targetId);
    if (!['page', 'webview'].includes(type) || subtype || url.startsWith('devtools://') || seen.has(targetId))
      return;
    seen.add(targetId);
    // It may have closed meanwhile.
    const attached = await browser
      .send('Target.attachToTarget', { targetId, flatten: true })
      .catch(() => undefined);
    if (attached)
      pages.add(
        Object.assign(
          surfaceOf(browser, browser.child(attached.sessionId), info, () => guests.has(targetId)),
          { justOpened },
        ),
      );
  };
  browser.on('Target.targetCreated', ({ targetInfo }) => void attach(targetInfo));
  browser.on('Target.targetInfoChanged', ({ targetInfo }) => void attach(targetInfo));
  browser.on('Target.targetDestroyed', ({ targetId }) => {
    seen.delete(targetId);
    guests.delete(targetId);
    pages.remove(targetId);
  });

  const { targetInfos } = await browser.send('Target.getTargets');
  targetInfos.sort((a, b) => oldestFirst.indexOf(a.targetId) - oldestFirst.indexOf(b.targetId));
  await Promise.all(targetInfos.map((info) => attach(info, false)));
  await browser.send('Target.setDiscoverTargets', { discover: true });
  // Pages that already show a document are listed before the first call, unless one is stuck.
  const showing = new Set(targetInfos.filter(({ url }) => url !== '').map(({ targetId }) => targetId));
  const listed = (): boolean => pages.all().every((page) => page.listed || !showing.has(page.host.id));
  await pages.waitAtMost(1000, listed);
}
