import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import type { Feature } from '../../../driver/pages/feature';
import { nodeClock } from '../../../driver/runtime/node-realm';
import type { processCommands } from '../../../protocol/commands/main';
import { contentsOf, windowOf } from '../../electron/electron-pages';
import type { MainContext } from '../main-context';
import { reportUncaught } from './uncaught';

/** A hidden or covered window must run as fast as one in front. */
const SWITCHES = [
  'disable-background-timer-throttling',
  'disable-backgrounding-occluded-windows',
  'disable-renderer-backgrounding',
];

/** What changes only in an app that a launcher started. `folder` is the launch's private one. */
function prepareLaunched(folder: string): void {
  // Tells the launcher of a packaged app not to fall back on its DevTools port, which need not open then.
  writeFileSync(join(folder, 'starting'), '');
  if (app.commandLine.getSwitchValue('remote-debugging-port') === '0' && app.isPackaged) {
    app.commandLine.removeSwitch('remote-debugging-port');
  }
  for (const name of SWITCHES) app.commandLine.appendSwitch(name);
  let started = false;
  void app.whenReady().then(() => (started = true));
  reportUncaught(folder, () => started);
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

/** Evaluating in the main process, and quitting it. */
export function processFeature({ pages, root, launchFolder }: MainContext): Feature<typeof processCommands> {
  if (launchFolder) prepareLaunched(launchFolder);
  return {
    commands: {
      quit: () => void nodeClock.after(0, quit),
      evaluate: (_job, fn, ...args) => fn(root, ...args),
      browserWindow: async (job, id) => windowOf(contentsOf(await pages.require(id, job.remaining))),
    },
  };
}
