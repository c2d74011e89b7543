import { connect } from 'node:net';
import { setTimeout } from 'node:timers';
import { socketHost } from '../../protocol/launch/discovery';
import { readPortDiscovery } from './discovery-file';

const PROBE_INTERVAL = 100;
/** How many probes must find the port free: a window that reloads lets go of it, and must get it back. */
const PROBES = { holderLives: 50, holderGone: 10 };

function holderLives(port: number): boolean {
  const pid = readPortDiscovery(port)?.pid;
  try {
    return pid !== undefined && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Calls `takeOver` once the sibling that holds `port` has let go of it for good. Keeps no process alive. */
export function standBy(host: string, port: number, takeOver: () => void): void {
  let foundFree = 0;
  const probe = (): void => {
    // An idle connection ends when the holder's server does, so a held port needs no polling.
    connect(port, socketHost(host), () => (foundFree = 0))
      .on('error', () => foundFree++)
      .on('close', () => {
        if (foundFree >= (holderLives(port) ? PROBES.holderLives : PROBES.holderGone)) takeOver();
        else setTimeout(probe, PROBE_INTERVAL).unref();
      })
      .resume()
      .unref();
  };
  probe();
}
