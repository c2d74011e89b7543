import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers';
import { socketHost, type ServerKind } from '../../protocol/launch/discovery';
import type { Settings } from '../settings';
import {
  readLaunchDiscovery,
  readPortDiscovery,
  writeDiscovery,
  writeDiscoveryFailure,
} from './discovery-file';
import { standBy } from './stand-by';

const RETRY_DELAY = 50;
/** A window that has just taken the port needs a moment to announce that it has. */
const TRIES_BEFORE_FAILING = 4;

/** Whether another process of this same app holds the port: a second window, or the document before a reload. */
function heldBySibling(port: number, settings: Settings, kind: ServerKind): boolean {
  const holder = readPortDiscovery(port);
  if (process.env.PENNING_DISCOVERY) {
    return (
      readLaunchDiscovery()?.port === port && (holder?.password ?? settings.password) === settings.password
    );
  }
  return kind === 'renderer' && holder?.kind === 'renderer';
}

/**
 * Listens and announces, then calls `done(true)`; or says why not, and calls `done(false)`.
 * While a sibling holds the port, it calls `done(false)` and stands by; `done(true)` follows if it takes over.
 */
export function listen(
  server: Server,
  settings: Settings,
  kind: ServerKind,
  done: (ok: boolean) => void,
): void {
  const { host, password } = settings;
  let refusals = 0;

  const attempt = (anyFreePort = false): void => {
    const earlier = readLaunchDiscovery()?.port;
    const port = anyFreePort ? 0 : (earlier ?? settings.port);
    const onError = (error: NodeJS.ErrnoException): void => {
      server.off('listening', onListening);
      const busy = error.code === 'EADDRINUSE';
      const sibling = busy && heldBySibling(port, settings, kind);
      if (busy && !sibling && settings.anyPort && !anyFreePort) attempt(true);
      else if (busy && ++refusals < TRIES_BEFORE_FAILING) setTimeout(attempt, RETRY_DELAY);
      // No sibling has claimed the port meanwhile, so another program took it between two documents.
      else if (sibling && settings.anyPort && readLaunchDiscovery()?.released) attempt(true);
      else if (sibling) {
        refusals = 0;
        standBy(host, port, attempt);
        done(false);
      } else {
        const advice = `port ${port} is already in use on ${host}. End what holds it, or choose another port`;
        if (busy) writeDiscoveryFailure(advice, 'port_in_use');
        else writeDiscoveryFailure(`cannot listen on ${host}:${port}: ${error.message}`);
        done(false);
      }
    };
    const onListening = (): void => {
      server.off('error', onError);
      const bound = (server.address() as AddressInfo).port;
      const discovery = { version: 1, host, port: bound, password, pid: process.pid, kind } as const;
      if (writeDiscovery(discovery, earlier === undefined)) done(true);
      else server.close(() => attempt());
    };
    server.once('error', onError).once('listening', onListening).listen(port, socketHost(host));
  };
  attempt();
}
