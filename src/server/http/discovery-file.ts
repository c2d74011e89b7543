/** The discovery files: one that a launcher watches, and one for each port. */
import { linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { portFile, type Discovery, type DiscoveryFailure } from '../../protocol/launch/discovery';

const { parse, stringify } = JSON;
const launchFile = process.env.PENNING_DISCOVERY;

function read(file: string | undefined): Partial<Discovery> | undefined {
  try {
    return file ? (parse(readFileSync(file, 'utf8')) as Partial<Discovery>) : undefined;
  } catch {
    return undefined;
  }
}

/** Readers see the whole file or none. Without `replace`, the first writer wins. Returns false only for a loser. */
function write(file: string, content: Discovery | DiscoveryFailure, replace: boolean): boolean {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, stringify(content), { mode: 0o600 });
    try {
      (replace ? renameSync : linkSync)(draft, file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
      // Some file systems have no hard links.
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    console.error(`penning: cannot write the discovery file: ${(error as Error).message}`);
  }
  return true;
}

/** What a server of this launch announced before: an earlier document, or another window. */
export function readLaunchDiscovery(): Partial<Discovery> | undefined {
  return read(launchFile);
}

/** What the last server on `port` announced. */
export function readPortDiscovery(port: number): Partial<Discovery> | undefined {
  return read(portFile(homedir(), port));
}

/** Says that this server listens. Returns false if it was to be the launch's `first`, and another beat it. */
export function writeDiscovery(discovery: Discovery, first: boolean): boolean {
  const file = portFile(homedir(), discovery.port);
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    write(file, discovery, true);
  } catch {
    // With no home to write in, clients need the password; a launcher has it already.
  }
  const withdraw = (): void => {
    if (read(file)?.pid === process.pid) rmSync(file, { force: true });
  };
  if (launchFile && !write(launchFile, discovery, !first)) {
    withdraw();
    return false;
  }
  // A renderer's file stays for the next document.
  if (discovery.kind !== 'renderer') process.once('exit', withdraw);
  return true;
}

/** Tells the launch's next document that whoever holds this server's port from now on is not this server. */
export function markPortReleased(): void {
  const last = readLaunchDiscovery();
  if (launchFile && last?.pid === process.pid)
    write(launchFile, { ...(last as Discovery), released: true }, true);
}

/** Says why this server cannot listen, to the launcher and on stderr. */
export function writeDiscoveryFailure(error: string, reason: DiscoveryFailure['reason'] = 'other'): void {
  console.error(`penning: the server did not start: ${error}`);
  if (launchFile) write(launchFile, { version: 1, error, reason }, false);
}
