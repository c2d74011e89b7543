import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cacheFolder } from './folders.mjs';

const DOWNLOAD_TIMEOUT_MS = 60_000;
const REMEMBER_FAILURE_MS = 24 * 60 * 60 * 1000;

/** The file whose presence says that the download failed lately. */
const failureNote = () => path.join(cacheFolder(), 'official-download-failed.json');

/**
 * The binary of the `electron` package in `packageFolder`, downloaded if need be, or undefined.
 * A failure is remembered for a day, so that a machine with no route to it pays for one attempt.
 */
export function officialElectron(packageFolder) {
  const present = downloadedBinary(packageFolder);
  if (present || failedLately()) return present;

  console.error('Downloading Electron');
  const { error, stderr } = spawnSync(process.execPath, [path.join(packageFolder, 'install.js')], {
    encoding: 'utf8',
    timeout: DOWNLOAD_TIMEOUT_MS,
    killSignal: 'SIGKILL',
  });
  const binary = error ? undefined : downloadedBinary(packageFolder);
  if (binary) return binary;

  const reason = error?.message ?? stderr.trim().split('\n')[0];
  console.error(`The download failed (${reason}). To try it again, run: npx install-electron`);
  fs.mkdirSync(cacheFolder(), { recursive: true });
  fs.writeFileSync(failureNote(), JSON.stringify({ version: 1, reason }));
  return undefined;
}

/** The installer writes path.txt last, so a download that was cut short does not count. */
function downloadedBinary(packageFolder) {
  const pointer = path.join(packageFolder, 'path.txt');
  if (!fs.existsSync(pointer)) return undefined;
  const binary = path.join(packageFolder, 'dist', fs.readFileSync(pointer, 'utf8'));
  return fs.existsSync(binary) ? binary : undefined;
}

function failedLately() {
  const note = fs.statSync(failureNote(), { throwIfNoEntry: false });
  return note !== undefined && Date.now() - note.mtimeMs < REMEMBER_FAILURE_MS;
}
