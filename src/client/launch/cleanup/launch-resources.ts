import type { ChildProcess } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  CODE_CACHE_FILE,
  LAUNCH_SETTINGS_FILE,
  type LaunchSettings,
} from '../../../protocol/launch/launch-settings';
import {
  FOLLOW_FILE,
  KEEP_FILE,
  RELAUNCH_FILE,
  type RelaunchRequest,
} from '../../../protocol/launch/relaunch';
import { Display } from '../process/display';
import { readOrEmpty } from '../process/process-table';
import { startDetachedWatchdog } from './detached-watchdog';
import { removeSingletonFolder } from './singleton';
import { Watchdog } from './watchdog';

/** What the latest app left in `CODE_CACHE_FILE`. It is kept in memory, so that no file outlives a launch. */
let codeCache: Buffer | undefined;

/** What outlives one run of a program: the private launch folder, the user data in it, and the display. */
export class LaunchResources {
  /** Only this user can enter it. The watchdog knows the names of the files inside. */
  readonly folder: string;
  #userData: string | undefined;
  #display: Display | undefined;

  /** Where the app's server writes its address. */
  readonly discoveryFile: string;
  /** Clears the resources if this process dies first. */
  readonly watchdog: Watchdog;

  /** `kept` is the folder of an earlier launch, which this one takes over. */
  constructor(kept?: string) {
    this.folder = kept ?? mkdtempSync(path.resolve(tmpdir(), 'penning-launch-'));
    this.discoveryFile = path.join(this.folder, 'server.json');
    this.watchdog = new Watchdog(this.folder);
  }

  /** Starts a private display, without waiting for it. */
  openDisplay(): Display {
    return (this.#display ??= new Display(this.folder, this.watchdog));
  }

  /** Sets the user data folder: the given one, which is kept, or a temporary one that lasts as long as the resources. */
  useUserData(given?: string): string {
    this.#userData = given ?? path.join(this.folder, 'user-data');
    mkdirSync(this.#userData, { recursive: true });
    return this.#userData;
  }

  /** Leaves the instructions that the app's main process reads in each run. */
  writeSettings(settings: LaunchSettings): void {
    writeFileSync(path.join(this.folder, LAUNCH_SETTINGS_FILE), JSON.stringify(settings));
    writeFileSync(path.join(this.folder, FOLLOW_FILE), '');
    if (codeCache) writeFileSync(path.join(this.folder, CODE_CACHE_FILE), codeCache);
  }

  /** What the latest run asked `app.relaunch()` to start, if anything. */
  readRelaunch(): RelaunchRequest | undefined {
    try {
      const request = JSON.parse(readOrEmpty(path.join(this.folder, RELAUNCH_FILE))) as RelaunchRequest;
      return request.version === 1 ? request : undefined;
    } catch {
      return undefined;
    }
  }

  /** The uncaught errors that the app's main process has listed, one JSON line each. */
  readUncaught(): string[] {
    return readOrEmpty(path.join(this.folder, 'uncaught.jsonl'))
      .split('\n')
      .flatMap((line) => {
        try {
          const { version, text } = JSON.parse(line) as Record<string, unknown>;
          return version === 1 && typeof text === 'string' ? [text] : [];
        } catch {
          return []; // A kill can cut the last line short.
        }
      });
  }

  /** Removes what a run that has ended left, and what would mislead the next. Its uncaught errors stay. */
  async forgetRun(): Promise<void> {
    for (const file of [
      this.discoveryFile,
      ...['starting', RELAUNCH_FILE].map((name) => path.join(this.folder, name)),
    ])
      await rm(file, { force: true });
    if (this.#userData) await removeSingletonFolder(this.#userData);
  }

  /** Leaves the cleanup to a detached watchdog, in place of `clear`. Gives that watchdog's process id. */
  async detach(app: ChildProcess, portFile: string): Promise<number> {
    await rm(path.join(this.folder, FOLLOW_FILE), { force: true });
    const pid = await startDetachedWatchdog(this.folder, portFile, app, this.#display?.child);
    await this.watchdog.dismiss();
    return pid;
  }

  /** Ends the display and removes the folders. Call it after the last run has stopped. */
  async clear(): Promise<void> {
    await Promise.all([this.#display?.stop(), this.#removeFolders()]);
    await this.watchdog.dismiss();
  }

  async #removeFolders(): Promise<void> {
    codeCache = await readFile(path.join(this.folder, CODE_CACHE_FILE)).catch(() => codeCache);
    if (this.#userData) await removeSingletonFolder(this.#userData);
    if (existsSync(path.join(this.folder, KEEP_FILE))) return;
    // Windows refuses to remove a file that one of the app's helper processes still has open.
    await rm(this.folder, { recursive: true, force: true, maxRetries: 10, retryDelay: 50 });
  }
}
