import { launch_electron, type App, type ElectronOptions } from '../../../index';
import { Failure } from '../../cli/output/failure';

/** The app that a server has launched. It is never detached, so the launcher's watchdog ends it if the server is killed. */
export class LaunchedApp {
  app: App | undefined;
  #closing: Promise<unknown> | undefined;

  /** A launch cannot be interrupted, so one that `signal` has cancelled is closed as soon as it has started. */
  async launch(options: ElectronOptions, signal: AbortSignal): Promise<App> {
    // One that has crashed still has its display and its folders.
    await this.close();
    // Uncaught errors are reported as they happen, and must not fail `close`.
    const app = await launch_electron({ ...options, allowUncaughtErrors: true });
    if (signal.aborted) {
      await app.close();
      throw new Failure('launch_failed', 'the launch was cancelled');
    }
    signal.addEventListener('abort', () => void this.close().catch(() => undefined));
    return (this.app = app);
  }

  /** Also waits for a closing that a cancelled call began. */
  async close(): Promise<void> {
    const { app } = this;
    this.app = undefined;
    const closing = app?.close();
    await (this.#closing = Promise.allSettled([this.#closing, closing]));
    await closing;
  }
}
