import type { Server } from 'node:http';
import { createNodeRunner } from '../driver/runtime/node-realm';
import { messageOf } from '../protocol/errors';
import type { ServerKind } from '../protocol/launch/discovery';
import type { Backend } from '../protocol/messages';
import { followNavigation, whenLoaded } from './backends/page-life';
import { rendererBackend } from './backends/renderer-backend';
import { singleRealm } from './backends/single-realm';
import { markPortReleased, writeDiscoveryFailure } from './http/discovery-file';
import { createHttpServer } from './http/http-server';
import { listen } from './http/listen';
import { Service } from './http/service';
import { readSettings } from './settings';

/** Gets the listening server, or null when there will be none. */
export type ServerCallback = (server: Server | null) => void;

/** This process's one server. It is kept on the global object because an app may hold two copies of Penning. */
interface Running {
  root: unknown;
  /** Undefined until listening has worked or failed. */
  server?: Server | null;
  waiting: ServerCallback[];
}

const RUNNING = Symbol.for('penning.server');
const registry = globalThis as { [RUNNING]?: Running };

function kindOfProcess(): ServerKind {
  if (process.type === 'browser') return 'main';
  return process.type === 'renderer' ? 'renderer' : 'node';
}

/** `ready` is called, later, when the backend can take calls. */
function backendFor(kind: ServerKind, running: Running, ready: () => void): Backend {
  if (kind === 'main') {
    // It loads Electron's module, which the other kinds of process do not have.
    const { mainBackend } = require('./backends/main-backend') as typeof import('./backends/main-backend');
    return mainBackend(() => running.root, ready);
  }
  if (kind === 'renderer') whenLoaded(ready);
  else process.nextTick(ready);
  const root = (): unknown => running.root ?? globalThis;
  return singleRealm(kind, kind === 'renderer' ? rendererBackend(root) : createNodeRunner(root));
}

function open(running: Running): void {
  const settings = readSettings();
  const kind = kindOfProcess();
  const service = new Service(
    kind,
    backendFor(kind, running, () => begin()),
  );
  const { server, drop } = createHttpServer(service, settings);
  const begin = (): void =>
    listen(server, settings, kind, (ok) => {
      running.server = ok ? server : null;
      for (const callback of running.waiting.splice(0)) callback(running.server);
    });
  if (kind !== 'renderer') return;
  followNavigation(service, () => {
    if (server.listening) markPortReleased();
    drop();
  });
}

/** Starts this process's server, or gives the running one a new root. Returns false if it cannot start. */
export function startServer(root: unknown, callback?: ServerCallback): boolean {
  let running = registry[RUNNING];
  if (running) {
    running.root = root ?? running.root;
  } else {
    registry[RUNNING] = running = { root, waiting: [] };
    try {
      open(running);
    } catch (error) {
      writeDiscoveryFailure(messageOf(error));
      running.server = null;
    }
  }
  if (running.server !== undefined) callback?.(running.server);
  else if (callback) running.waiting.push(callback);
  return running.server !== null;
}
