import { app, session, webContents, type DownloadItem, type Session, type WebContents } from 'electron';
import { chooseSavePath } from '../../../driver/features/dialogs/path-answers';
import type { DialogQueue } from '../../../driver/pages/dialog-queue';
import { wrap } from '../../electron/wrap';
import { Copies } from '../../recording/copies';
import type { DownloadEvents } from './download-events';

/** A data address holds the whole file. */
const MAX_URL = 500;

/** Takes the place of the save dialog that Electron opens for a download with no path. */
function answer(queue: DialogQueue, item: DownloadItem): void {
  if (item.getSavePath() !== '' || item.getState() === 'cancelled') return;
  const [given] = new Copies([item.getSaveDialogOptions()]).values() as [Record<string, unknown>];
  const defaultPath = given.defaultPath || item.getFilename();
  const shown = {
    method: 'download',
    options: { ...given, defaultPath, url: item.getURL().slice(0, MAX_URL) },
  };
  if (!queue.cancels && !queue.has('filePath')) return void queue.show({ kind: 'save', ...shown });
  const path = chooseSavePath(queue, shown);
  if (path) item.setSavePath(path);
  else item.cancel();
}

/** Saves each download that the app gives no path to a queued `filePath`, or cancels it, in every session. A listener comes first. */
export function answerDownloads(queue: DialogQueue, events: DownloadEvents): void {
  const followed = new WeakSet<Session>();
  const follow = (each: Session): void => {
    if (followed.has(each)) return;
    followed.add(each);
    // A download that the app restores has its path already, although `getSavePath` does not tell.
    let restoring = 0;
    wrap(each, 'createInterruptedDownload', (original, args) => {
      const result = original(...args);
      restoring++;
      return result;
    });
    // A listener would run before the app's own, and go when the app removes them all.
    wrap(each, 'emit', (original, args) => {
      const [name, event, item, contents] = args as [
        string,
        { defaultPrevented: boolean },
        DownloadItem,
        WebContents?,
      ];
      if (name !== 'will-download') return original(...args);
      const restored = restoring > 0 && item.getState() === 'interrupted';
      if (restored) restoring--;
      const decide = (): void => {
        try {
          if (!restored && !event.defaultPrevented && !events.offer(item, contents)) answer(queue, item);
        } catch {
          // The download has ended, and its item has been destroyed.
        }
      };
      // After every microtask, since an async listener may still set the path in time.
      queueMicrotask(() => process.nextTick(decide));
      return original(...args);
    });
  };
  app.on('session-created', follow);
  if (!app.isReady()) return;
  follow(session.defaultSession);
  for (const contents of webContents.getAllWebContents()) follow(contents.session);
}
