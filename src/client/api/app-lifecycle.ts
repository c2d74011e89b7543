import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { captureSite, pointAt } from '../../chain/record/site';
import { lifecycleCommands } from '../../protocol/commands/main';
import { PenningError } from '../../protocol/errors';
import { checkDelay, MAX_DELAY } from '../../protocol/limits';
import type { Bridge } from '../calls/bridge';
import * as check from '../calls/checks';
import { send, type Method, type Timeout } from '../calls/send';
import { warnOfUnknownOptions } from '../calls/unknown-options';
import type { Address } from '../transport/transport';
import { AppEmitter } from './events/app-events';
import { knownPages } from './page';

/** How an app's process ended: with an exit code, or by a signal. */
export interface AppExit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** What differs between an app that was launched and one that was connected to. */
export interface AppLifecycle {
  pid(): number;
  address(): Address;
  /** Ends the app and starts it again. Only a launched app can. */
  restart(): Promise<void>;
  /** Lets a launched app outlive this process. */
  detach(): Promise<number>;
  /** Lets go of the app: ends a launched one, and leaves a connected one running. */
  end(): Promise<void>;
  /** Waits for the end of a launched app's present run. */
  waitForExit?(limit: number): Promise<AppExit>;
  /** Runs another copy of a launched app. `added` are the launcher's own arguments. */
  secondInstance?: { added: string[]; run(target: string, limit?: number): Promise<string> };
}

function checkURL(url: unknown): string {
  if (typeof url === 'string' && /^[a-z][a-z\d+.-]+:[^\0]*$/i.test(url)) return url;
  throw check.wrong('the address', "a string with a scheme, such as 'my-app://note/1'", url);
}

function checkFile(file: unknown): string {
  const found = resolve(check.text('the path', file));
  if (file !== '' && existsSync(found)) return found;
  throw check.wrong(
    'the path',
    `that of a file or folder that exists, absolute or from ${process.cwd()}`,
    file,
  );
}

function limitOf(options: Timeout | undefined): number | undefined {
  return check.optional(options?.timeout, (timeout) => checkDelay('timeout', timeout) || MAX_DELAY);
}

/** Runs `work`, and points its failure at the caller of `method`. */
function calledFrom<T>(method: Method, work: () => Promise<T>): Promise<T> {
  const site = captureSite(method);
  return new Promise<T>((done) => done(work())).catch((error: unknown) => {
    throw error instanceof PenningError ? pointAt(error, site) : error;
  });
}

/** The part of `App` that has to do with its processes. */
export class AppProcesses<W> extends AppEmitter<W> {
  readonly #bridge: Bridge;
  readonly #lifecycle: AppLifecycle;

  /** @internal */
  constructor(bridge: Bridge, lifecycle: AppLifecycle) {
    super(bridge);
    this.#bridge = bridge;
    this.#lifecycle = lifecycle;
  }

  /**
   * Quits a launched app, if it still runs, and starts it again with the same data. This object, its `window`, `main`
   * and `page`, and their locators go on working. Kept objects, stubs and the pages from `pages()` do not.
   */
  restart(): Promise<void>;
  restart(options?: unknown): Promise<void> {
    warnOfUnknownOptions('app.restart', options, []);
    knownPages(this.#bridge).clear();
    const end = this.#bridge.journal.step('app.restart()', captureSite(this.restart));
    return calledFrom(this.restart, () => this.#lifecycle.restart()).then(end, (error: unknown) => {
      end(error);
      throw error;
    });
  }

  /**
   * Waits until a launched app's process has ended, and tells how. If the app called `app.relaunch()`, it also waits
   * until the next process is ready: call it before the action that ends the app, and await it afterwards.
   */
  waitForExit(options?: Timeout): Promise<AppExit> {
    warnOfUnknownOptions('app.waitForExit', options, ['timeout']);
    return calledFrom(this.waitForExit, () => {
      const exit = this.#lifecycle.waitForExit?.(limitOf(options) ?? this.#bridge.timeout);
      if (exit) return exit;
      const message = "app.waitForExit() needs an app that Penning launched. Use app.waitForEvent('close')";
      throw new PenningError('unsupported', message);
    });
  }

  /** Opens a deep link as the system would: through a second instance, or with `open-url` on macOS. */
  openURL(url: string, options?: Timeout): Promise<void> {
    return this.#open(this.openURL, 'open-url', url, options);
  }

  /** Opens a file as the file manager would: through a second instance, or with `open-file` on macOS. */
  openFile(path: string, options?: Timeout): Promise<void> {
    return this.#open(this.openFile, 'open-file', path, options);
  }

  #open(from: Method, event: 'open-url' | 'open-file', given: string, options?: Timeout): Promise<void> {
    const caller = { bridge: this.#bridge, label: 'app' };
    const second = this.#lifecycle.secondInstance;
    let target = '';
    const begun = send(caller, lifecycleCommands.beginOpen, {
      from,
      written: [given],
      options,
      args: () => [
        event,
        (target = event === 'open-url' ? checkURL(given) : checkFile(given)),
        second?.added,
      ],
    });
    const end = (): Promise<boolean> =>
      send({ ...caller, bridge: this.#bridge.aside() }, lifecycleCommands.endOpen, {
        from,
        args: () => [target],
      });
    return calledFrom(from, async () => {
      if ((await begun) === 'delivered' || !second) return;
      const ending = await second.run(target, limitOf(options)).catch(async (error: unknown) => {
        await end().catch(() => undefined);
        throw error;
      });
      if (await end()) return;
      const advice = 'Check that it reaches app.requestSingleInstanceLock(), with the same user data folder';
      throw new PenningError(
        'launch_failed',
        `${ending}, and the app got no second-instance event. ${advice}`,
      );
    });
  }
}
