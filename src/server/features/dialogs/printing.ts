import type { WebContents } from 'electron';
import type { DialogQueue } from '../../../driver/pages/dialog-queue';
import { printMethod } from '../../../driver/runtime/internals';
import { nodeClock } from '../../../driver/runtime/node-realm';
import { wrap } from '../../electron/wrap';
import { DialogOptions } from './dialog-options';

/** Makes `webContents.print` reach no dialog and no printer. A silent job succeeds, and any other is cancelled. */
export function replacePrint(queue: DialogQueue, prototype: WebContents): void {
  wrap(prototype, printMethod(prototype), (_original, [given = {}, callback]) => {
    if (typeof given !== 'object' || given === null)
      throw new Error('webContents.print(): Invalid print settings specified.');
    if (callback !== undefined && typeof callback !== 'function')
      throw new Error('webContents.print(): Invalid optional callback provided.');
    const options = new DialogOptions(given);
    const silent = options.get('silent') === true;
    queue.show({ kind: 'print', method: 'webContents.print', options: options.record() });
    const done = callback as ((success: boolean, reason: string) => void) | undefined;
    nodeClock.after(0, () => done?.(silent, silent ? '' : 'Print job canceled'));
  });
}
