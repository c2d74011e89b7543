import { readFileSync, realpathSync, rmSync, watch } from 'node:fs';
import path from 'node:path';
import { portFile, type Discovery, type DiscoveryFailure } from '../../../protocol/launch/discovery';
import { clearInterval, setInterval } from '../../real-time';

/** Watching is instant where it works; the poll covers file systems where it does not. */
const POLL_INTERVAL = 25;

/** What a server writes to its discovery file: its address, or why it could not listen. */
export type DiscoveryResult = Discovery | DiscoveryFailure;

/** Reads a discovery file; `undefined` while there is none. */
export function readDiscovery(file: string): DiscoveryResult | undefined {
  try {
    const found = JSON.parse(readFileSync(file, 'utf8')) as Record<string, unknown>;
    if (found.version !== 1) {
      const error = `its discovery file has version ${String(found.version)}, not 1. Use one version of Penning in the app and the test`;
      return { version: 1, error, reason: 'other' };
    }
    return found as unknown as DiscoveryResult;
  } catch {
    return undefined;
  }
}

/** Resolves when the file appears. After `signal` aborts it holds nothing open, and stays pending. */
export function watchDiscovery(file: string, signal: AbortSignal): Promise<DiscoveryResult> {
  return new Promise((resolve) => {
    const look = (): void => {
      const found = readDiscovery(file);
      if (found) resolve(found);
    };
    const poll = setInterval(look, POLL_INTERVAL);
    signal.addEventListener('abort', () => clearInterval(poll));
    try {
      // On Windows, libuv 1.52 aborts the process when it watches a short path, such as RUNNER~1.
      watch(realpathSync.native(path.dirname(file)), { signal }, look).on('error', () => undefined);
    } catch {
      // The poll is enough.
    }
    look();
  });
}

/** Removes the per-port file that a killed server leaves, unless another server has taken the port since. */
export function removePortFile(home: string, server: Discovery): void {
  try {
    const file = portFile(home, server.port);
    const found = readDiscovery(file);
    if (found && !('error' in found) && found.password === server.password) rmSync(file);
  } catch {
    // A stale file misleads nobody: the next server on that port replaces it.
  }
}
