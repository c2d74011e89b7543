import { join } from 'node:path';
import { app, dialog, webContents, type WebContents } from 'electron';
import { STAND_INS } from '../../../driver/features/dialogs/stand-ins/stand-ins';
import type { Pages } from '../../../driver/pages/pages';
import { runFirstInPages } from '../../electron/first-script';
import { skippingReadOnly, wrap } from '../../electron/wrap';
import { replaceStartDrag } from './drag-out';
import { replacePrint } from './printing';

/** For a launched app: replaces whatever else would wait for a person. `folder` is the launch's private one. */
export function replaceNativeUi(pages: Pages, folder: string): void {
  const queue = pages.dialogs;
  // Electron does not export the class.
  const replaceMethods = (contents: WebContents): void => {
    const prototype = Object.getPrototypeOf(contents) as WebContents;
    skippingReadOnly(() => {
      replacePrint(queue, prototype);
      replaceStartDrag(queue, prototype);
    });
  };
  const [first] = app.isReady() ? webContents.getAllWebContents() : [];
  if (first) replaceMethods(first);
  else app.once('web-contents-created', (_event, contents) => replaceMethods(contents));

  wrap(app, 'showAboutPanel', () => void queue.show({ kind: 'message', method: 'showAboutPanel' }));
  wrap(dialog, 'showCertificateTrustDialog', (original, args) => {
    const { certificate, message = '' } = Object(args.at(-1)) as Record<string, unknown>;
    // Electron throws for these. Linux has no such dialog.
    if (
      process.platform === 'linux' ||
      !certificate ||
      typeof certificate !== 'object' ||
      typeof message !== 'string'
    )
      return original(...args);
    queue.show({ kind: 'message', method: 'showCertificateTrustDialog', message });
    return Promise.resolve();
  });

  runFirstInPages(STAND_INS, join(folder, 'stand-ins.js'));
}
