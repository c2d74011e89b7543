import type { FrameEvent } from '../../../protocol/shapes/events';
import type { PageInfo } from '../../../protocol/shapes/pages';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { Frame } from '../../pages/frames/frame';
import type { PageCalls } from '../../pages/page-calls';

/** A frame as the events tell of it. */
export function frameEvent({ host, tree }: DrivenPage, { id, parent, name, url }: Frame): FrameEvent {
  const parentId = parent && parent === tree.main ? host.id : parent?.id;
  return { page: host.id, frame: parent && id, parentId, name, url };
}

/** The events of a page's life: it opens, loads, navigates, gains and loses frames, crashes and closes. */
export function lifecycleFeature({ pages }: PageCalls): Feature {
  const [opened, popup] = [pages.topic('app.window'), pages.topic('page.popup')];
  const [parsed, loaded] = [pages.topic('page.domcontentloaded'), pages.topic('page.load')];
  const [attached, detached] = [pages.topic('page.frameattached'), pages.topic('page.framedetached')];
  const navigated = pages.topic('page.framenavigated');
  const [crashed, closed] = [pages.topic('page.crash'), pages.topic('page.close')];
  /** What has been reported of each page. */
  const reported = new Map<DrivenPage, { listed?: boolean; crashed?: boolean; frames: Map<Frame, string> }>();

  function announce({ host, url }: DrivenPage): void {
    const info: PageInfo = { id: host.id, kind: host.kind(), url, title: '' };
    const opener = host.openerId?.();
    opened.emit(info);
    if (opener !== undefined) popup.emit({ page: opener, opened: info });
  }

  function reportChanges(page: DrivenPage): void {
    const known = reported.get(page);
    if (!known) return;
    if (page.listed && !known.listed) announce(page);
    known.listed ||= page.listed;
    if (page.crash && !known.crashed) crashed.emit({ page: page.host.id });
    known.crashed = page.crash !== undefined;
    const { frames } = page.tree;
    for (const frame of known.frames.keys()) {
      if (frames.get(frame.id) !== frame && known.frames.delete(frame))
        detached.emit(frameEvent(page, frame));
    }
    // The protocol sends no event for a frame that navigates into another process, so this compares states.
    for (const frame of frames.values()) {
      if (!frame.parent && frame !== page.tree.main) continue;
      const [before, now] = [known.frames.get(frame), `${frame.loaderId} ${frame.url}`];
      known.frames.set(frame, now);
      if (before === undefined && frame.parent) attached.emit(frameEvent(page, frame));
      if (before !== now && frame.url) navigated.emit(frameEvent(page, frame));
    }
  }

  pages.watch(() => reported.forEach((_known, page) => reportChanges(page)));
  return {
    attach(page) {
      const { id, session } = page.host;
      reported.set(page, { frames: new Map() });
      session.on('Page.domContentEventFired', () => parsed.emit({ page: id }));
      session.on('Page.loadEventFired', () => loaded.emit({ page: id }));
      session.on('Page.frameAttached', () => reportChanges(page));
    },
    detach(page) {
      if (reported.get(page)?.listed) closed.emit({ page: page.host.id });
      reported.delete(page);
    },
  };
}
