import type { filmCommands } from '../../../protocol/commands/driver';
import type { DrivenPage } from '../../pages/driven-page';
import type { Feature } from '../../pages/feature';
import type { PageCalls } from '../../pages/page-calls';
import { Camera } from './camera';

/** The topic `page.film`. Pages are filmed only while a client listens. */
export function filmFeature({ pages }: PageCalls): Feature<typeof filmCommands> {
  const topic = pages.topic('page.film');
  const cameras = new Map<DrivenPage, Camera>();

  function stop(page: DrivenPage): void {
    cameras.get(page)?.stop();
    cameras.delete(page);
  }

  function update(): void {
    if (topic.listeners.size === 0 && cameras.size === 0) return;
    for (const page of pages.list()) {
      const { host } = page;
      // A guest shows in its host's picture.
      if (host.guest || page.crash || !topic.wanted(host.id)) stop(page);
      else if (!cameras.has(page)) cameras.set(page, new Camera(host, (frame) => topic.emit(frame)));
    }
  }

  topic.watchers.add(update);
  pages.watch(update);
  const flushFilm = async (): Promise<void> => {
    await Promise.all([...cameras.values()].map((camera) => camera.flush()));
  };
  return { commands: { flushFilm }, detach: stop };
}
