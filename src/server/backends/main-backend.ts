import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { PenningError } from '../../protocol/errors';
import type { Job } from '../../chain/run/job';
import type { Backend } from '../../protocol/messages';
import { createNodeRunner, importFrom, nodeClock } from '../../driver/runtime/node-realm';
import { Pages } from '../../driver/pages/pages';
import { Router } from '../../driver/router';
import { desktopCommands } from '../features/index';
import { isolate } from '../features/isolation/isolation';
import { contentsOf, followElectron, windowOf } from '../electron/electron-pages';
import { emulate } from '../features/emulation/index';
import { recordMainLogs } from '../features/logs/index';
import { createMainRoot } from './main-root';
import { reportUncaught } from '../features/logs/uncaught';
import { explainMissingWindowManager } from '../features/logs/window-manager';

/** A hidden or covered window must run as fast as one in front. */
const SWITCHES = [
  'disable-background-timer-throttling',
  'disable-backgrounding-occluded-windows',
  'disable-renderer-backgrounding',
];

/** What changes only in an app that a launcher started. `folder` is the launch's private one. */
function prepareLaunched(folder: string, started: () => boolean): void {
  // Tells the launcher of a packaged app not to fall back on its DevTools port, which need not open then.
  writeFileSync(join(folder, 'starting'), '');
  if (app.commandLine.getSwitchValue('remote-debugging-port') === '0' && app.isPackaged) {
    app.commandLine.removeSwitch('remote-debugging-port');
  }
  for (const name of SWITCHES) app.commandLine.appendSwitch(name);
  reportUncaught(folder, started);
}

/**
 * Quits as a person would, for whom a listener's throw is an uncaught error. Called in a timer's own async context,
 * `app.quit()` would make Node end the process at such a throw.
 */
function quit(): void {
  Promise.resolve()
    .then(() => app.quit())
    .catch((error: Error) => process.emit('uncaughtException', error));
}

/** Sets up the main process, and calls `ready` once Electron is, and the app's own handlers for that have run. */
export function mainBackend(root: () => unknown, ready: () => void): Backend {
  const pages = new Pages();
  let started = false;
  recordMainLogs(pages.logs);
  if (process.env.PENNING_DISCOVERY) prepareLaunched(dirname(process.env.PENNING_DISCOVERY), () => started);
  // A renderer's own try_server line then names its root, and starts no second server.
  process.env.PENNING_HOOK = '1';
  const desktop = desktopCommands(pages, Boolean(process.env.PENNING_DISCOVERY));
  const isolation = isolate();
  if (isolation) {
    emulate(pages, isolation.settings.emulation);
    if (isolation.settings.privateDisplay) explainMissingWindowManager(pages.logs);
    pages.resetters.push(() => isolation.opened.splice(0));
  }
  followElectron(pages);
  void app.whenReady().then(() => {
    started = true;
    nodeClock.after(0, ready);
  });

  importFrom(() => app.getAppPath());
  const mainRoot = createMainRoot();
  const main = createNodeRunner(() => mainRoot, {
    ...desktop,
    opened() {
      if (isolation?.settings.contained) return isolation.opened;
      throw new PenningError(
        'unsupported',
        'app.opened() needs an app that was launched with contained: true',
      );
    },
    quit: () => void nodeClock.after(0, quit),
    evaluate: (_job: Job, fn: (...args: unknown[]) => unknown, ...args: unknown[]) => fn(mainRoot, ...args),
    browserWindow: async (job: Job, id: string | undefined) =>
      windowOf(contentsOf(await pages.require(id, job.remaining))),
  });
  const rootRunner = createNodeRunner(root);
  return new Router(pages, { main, root: () => (root() === undefined ? undefined : rootRunner) });
}
