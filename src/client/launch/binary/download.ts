import { execFile } from 'node:child_process';
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { epochNow, pause } from '../../real-time';
import type { Environment } from '../options/environment';

const DOWNLOAD_LIMIT = 300_000;
const POLL_INTERVAL = 50;

/** The lock in the package's folder. It holds its owner's process id. */
const lockOf = (folder: string): string => path.join(folder, 'penning-download.lock');

/** Downloads under way in this process, by package folder. */
const downloads = new Map<string, Promise<string>>();

/**
 * Has the `electron` package in `folder` fetch its binary, unless it is `installed`. The package takes no lock and
 * unpacks in place, so test processes take turns. Gives the package's error, or '' when it had none.
 */
export function download(folder: string, env: Environment, installed: () => boolean): Promise<string> {
  const lock = lockOf(folder);
  if (installed() && !existsSync(lock)) return Promise.resolve('');
  const inTurn = async (): Promise<string> => {
    const owned = await takeLock(lock);
    try {
      return installed() ? '' : await requirePackage(folder, env);
    } finally {
      downloads.delete(folder);
      if (owned) rmSync(lock, { force: true });
    }
  };
  const started = downloads.get(folder) ?? inTurn();
  downloads.set(folder, started);
  return started;
}

/** Gives false where no lock can be written. Nothing can be unpacked there either. */
async function takeLock(lock: string): Promise<boolean> {
  for (;;) {
    try {
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') return false;
    }
    await pause(POLL_INTERVAL);
  }
}

function isAbandoned(lock: string): boolean {
  try {
    if (epochNow() - statSync(lock).mtimeMs > DOWNLOAD_LIMIT) return true;
    // The file is empty for a moment after it is made.
    const owner = Number(readFileSync(lock, 'utf8'));
    if (owner > 0) process.kill(owner, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/**
 * From Electron 42, requiring the package downloads its binary and prints to stdout, which would corrupt a
 * test reporter's output; so a child does it.
 */
function requirePackage(folder: string, env: Environment): Promise<string> {
  const args = ['-e', 'require(process.argv[1])', folder];
  const options = { env: { ...env, ELECTRON_RUN_AS_NODE: '1' }, timeout: DOWNLOAD_LIMIT, windowsHide: true };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, _stdout, stderr) =>
      resolve(error ? (/^\w*Error\b.*/m.exec(stderr)?.[0] ?? 'its download failed') : ''),
    );
  });
}
