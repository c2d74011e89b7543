import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { LAUNCH_SETTINGS_FILE, type LaunchSettings } from '../../../protocol/launch/launch-settings';
import type { Environment } from '../options/environment';
import { Display } from '../process/display';
import type { Deadline } from '../startup/deadline';
import { startDetachedWatchdog, type Writer } from './detached-watchdog';
import { removeSingletonFolder } from './singleton';
import { Watchdog } from './watchdog';

/** What outlives one run of a program: the private launch folder, the user data in it, and the display. */
export class LaunchResources {
  /** Only this user can enter it. The guardian knows the names of the files inside. */
  readonly folder = mkdtempSync(path.resolve(tmpdir(), 'penning-launch-'));
  #userData: string | undefined;
  #display: Display | undefined;

  /** Where the app's server writes its address. */
  readonly discoveryFile = path.join(this.folder, 'server.json');
  /** Where the app's main process lists its uncaught errors. */
  readonly uncaughtFile = path.join(this.folder, 'uncaught.jsonl');
  /** Clears the resources if this process dies first. */
  readonly watchdog = new Watchdog(this.folder);

  /** Starts a private display, without waiting for it. */
  openDisplay(): void {
    this.#display ??= new Display(this.folder, this.watchdog);
  }

  /** The variables of the private display, once it is ready; none when there is no such display. */
  async displayVariables(deadline: Deadline): Promise<Environment> {
    return (await this.#display?.variables(deadline)) ?? {};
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
  }

  /** Removes what a run that has ended left, and what would mislead the next. Its uncaught errors stay. */
  async forgetRun(): Promise<void> {
    for (const file of [this.discoveryFile, path.join(this.folder, 'starting')])
      await rm(file, { force: true });
    if (this.#userData) await removeSingletonFolder(this.#userData);
  }

  /** Leaves the resources and the running app to a keeper, in place of `clear`. Gives the keeper's process id. */
  async handOver(app: Writer, portFile: string): Promise<number> {
    const keeper = await startDetachedWatchdog({
      folder: this.folder,
      app,
      display: this.#display?.writer,
      portFile,
    });
    await this.watchdog.dismiss();
    return keeper;
  }

  /** Ends the display and removes the folders. Call it after the last run has stopped. */
  async clear(): Promise<void> {
    await Promise.all([this.#display?.stop(), this.#removeFolders()]);
    await this.watchdog.dismiss();
  }

  async #removeFolders(): Promise<void> {
    if (this.#userData) await removeSingletonFolder(this.#userData);
    await rm(this.folder, { recursive: true, force: true, maxRetries: 4, retryDelay: 50 });
  }
}
