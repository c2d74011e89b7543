/** What a launcher loads into an app's main process, ahead of the app's own script. */
import { dirname, join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { CODE_CACHE_FILE } from '../../protocol/launch/launch-settings';
import { hideArguments, keepOutOfRelaunch } from './arguments';
import { preloadWithCache } from './code-cache';
import { keepWindowsHidden } from './hidden-windows';
import { waitWhileHeld } from './hold';
import { takeHookSettings, type HookSettings } from './hook-settings';
import { skipGpuProbe } from './software-gl';
import { keepWorkersRunning } from './workers';

/** Loads the server's code, which does nothing until it is started. */
function loadServer(): void {
  const { PENNING_DISCOVERY } = process.env;
  if (PENNING_DISCOVERY)
    preloadWithCache(join(__dirname, 'server.js'), join(dirname(PENNING_DISCOVERY), CODE_CACHE_FILE));
}

function install(orders: HookSettings, privateDisplay = false): void {
  const { app } = require('electron') as typeof import('electron');
  hideArguments(process, orders);
  keepOutOfRelaunch(
    app,
    process.argv.slice(1),
    orders.switches,
    orders.loader[0] === '-r' ? orders.loader : [],
  );
  if (orders.hidden) keepWindowsHidden(app, (require('electron') as typeof import('electron')).BaseWindow);
  if (privateDisplay) skipGpuProbe(app);
  // The launcher got in, so neither door that it asked for is needed any more.
  if (orders.loader.includes('--remote-debugging-port=0'))
    app.commandLine.removeSwitch('remote-debugging-port');
  if (orders.loader.includes('--inspect-brk=0')) {
    app.commandLine.removeSwitch('inspect-brk');
    keepWorkersRunning();
    setImmediate(() => (require('node:inspector') as typeof import('node:inspector')).close());
  }
  // The server takes any port 0 for the launcher's, but one that is left here is the test's own.
  const askedPort = app.commandLine.getSwitchValue('remote-debugging-port');
  loadServer();
  (require('../start') as typeof import('../start')).startServer(undefined);
  if (askedPort) app.commandLine.appendSwitch('remote-debugging-port', askedPort);
}

/** An app that serves itself, or has been relaunched, has no orders, and gets no server from the hook. */
function stayHidden(): void {
  const { app } = require('electron') as typeof import('electron');
  const at = process.argv.findIndex((arg, index) => arg === '-r' && process.argv[index + 1] === __filename);
  if (at > 0) {
    const loader = process.argv.splice(at, 2);
    keepOutOfRelaunch(app, process.argv.slice(1), [], loader);
  }
}

if (process.type === 'browser' && isMainThread) {
  waitWhileHeld(process.env, loadServer);
  const isolation = (
    require('../features/isolation/isolation') as typeof import('../features/isolation/isolation')
  ).isolate(true);
  const orders = takeHookSettings(process.env);
  if (orders) install(orders, isolation?.settings.privateDisplay);
  else stayHidden();
  const setup = isolation?.settings.setup;
  if (setup) (require('./setup') as typeof import('./setup')).runSetup(setup);
}
