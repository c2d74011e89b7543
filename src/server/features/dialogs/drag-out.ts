import { nativeImage, type NativeImage, type WebContents } from 'electron';
import type { DialogQueue } from '../../../driver/pages/dialog-queue';
import { wrap } from '../../electron/wrap';
import { DialogOptions } from './dialog-options';

/** Makes `webContents.startDrag` return at once. The system's drag would wait for a real mouse button to come up. */
export function replaceStartDrag(queue: DialogQueue, prototype: WebContents): void {
  wrap(prototype, 'startDrag', (original, args) => {
    const options = new DialogOptions(args[0]);
    const [given, file, files] = ['icon', 'file', 'files'].map((key) => options.get(key));
    const icon = (
      typeof given === 'string' ? nativeImage.createFromPath(given) : given
    ) as Partial<NativeImage>;
    const paths: unknown[] =
      Array.isArray(files) && files.every((path) => typeof path === 'string') ? files : [file];
    // For these Electron starts no drag, and says what is wrong.
    if (icon?.isEmpty?.() !== false || typeof paths[0] !== 'string') return original(...args);
    queue.show({ kind: 'drag', method: 'startDrag', options: options.record() });
    return undefined;
  });
}
