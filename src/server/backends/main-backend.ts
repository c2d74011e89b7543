import { dirname } from 'node:path';
import { app } from 'electron';
import { Pages } from '../../driver/pages/pages';
import { Router } from '../../driver/router';
import { createNodeRunner, importFrom, nodeClock } from '../../driver/runtime/node-realm';
import type { Backend } from '../../protocol/messages';
import { followElectron } from '../electron/electron-pages';
import { skippingReadOnly } from '../electron/wrap';
import { setUpFeatures } from '../features/index';
import { isolate } from '../features/isolation/isolation';
import { createMainRoot } from './main-root';

/** Sets up the main process, and calls `ready` once Electron is, and the app's own handlers for that have run. */
export function mainBackend(root: () => unknown, ready: () => void): Backend {
  const { PENNING_DISCOVERY } = process.env;
  // A renderer's own try_server line then names its root, and starts no second server.
  process.env.PENNING_HOOK = '1';
  importFrom(() => app.getAppPath());
  const pages = new Pages();
  const launchFolder = PENNING_DISCOVERY ? dirname(PENNING_DISCOVERY) : undefined;
  const context = { pages, root: createMainRoot(), launchFolder, isolation: isolate() };
  const main = createNodeRunner(() => context.root, pages.install(setUpFeatures(context)));
  const rootRunner = createNodeRunner(root);
  const router = new Router(pages, { main, root: () => (root() === undefined ? undefined : rootRunner) });
  skippingReadOnly(() => followElectron(pages));
  void app.whenReady().then(() => nodeClock.after(0, ready));
  return router;
}
