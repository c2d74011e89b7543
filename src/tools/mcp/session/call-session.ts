import type { App, ElectronOptions } from '../../../index';
import { Failure, failureOf, usage } from '../../cli/output/failure';
import { processAt } from '../../cli/session/processes';
import { Session } from '../../cli/session/session';
import { connectOptionsOf } from '../../cli/session/store';
import type { LaunchedApp } from './launched-app';
import { MemoryStore, type Memory } from './memory-store';

const EXIT_LIMIT = 5000;

/** What all calls of a server share. */
export interface Shared {
  memory: Memory;
  launched: LaunchedApp;
}

/** After a restart, or an `app.relaunch()`, the app is another process with other pages. */
function followRestart({ memory, launched: { app } }: Shared): void {
  const { state } = memory;
  if (!app || !state?.launch) return;
  const { port } = app.address;
  // While the next run starts, it has a process id but no port yet.
  if (state.launch.app.pid === app.pid && (state.address.port ?? state.address.devtools) === port) return;
  const address = connectOptionsOf(app.address);
  const launch = { ...state.launch, app: processAt(app.pid) };
  // The new process may give the old page's id to another, so the current page is one that it cannot have.
  memory.state = { ...state, address, launch, page: state.page && 'gone' };
}

/**
 * One call's session. It has a connection of its own, as a command has, because ending that is what stops a
 * cancelled action in the app.
 */
export class CallSession extends Session {
  readonly #shared: Shared;
  readonly #signal: AbortSignal;
  #connection: Promise<App> | undefined;

  constructor(shared: Shared, signal: AbortSignal, timeout?: number, options: ElectronOptions = {}) {
    const { launched } = shared;
    const store = new MemoryStore(shared.memory);
    super({ timeout }, store, {
      get app() {
        return launched.app;
      },
      options,
      launch: (given) => launched.launch({ ...given, ...options }, signal),
      close: () => launched.close(),
    });
    this.#shared = shared;
    this.#signal = signal;
    followRestart(shared);
    signal.addEventListener('abort', () => {
      store.abandon();
      this.end().catch(() => undefined);
    });
  }

  override stdin(): Promise<Buffer> {
    return Promise.reject(
      usage('a tool has no standard input. Give the script itself, or the path of a file'),
    );
  }

  /** Closes the connection. Throws if the app has had a problem that no reply has reported. */
  async end(): Promise<void> {
    await (await this.#connection?.catch(() => undefined))?.close();
  }

  protected override connect(): Promise<App> {
    this.#signal.throwIfAborted();
    return (this.#connection = super.connect().catch((error: unknown) => this.#reconnect(error)));
  }

  /** The launcher knows why its app does not answer: it is between the two runs of a relaunch, or it has ended. */
  async #reconnect(error: unknown): Promise<App> {
    const { app } = this.#shared.launched;
    if (!app || !this.store.read()?.launch || failureOf(error).code !== 'app_not_running') throw error;
    // The port closes a moment before the launcher hears of the exit.
    await app.pages().catch(() => app.waitForExit({ timeout: EXIT_LIMIT }).catch(() => undefined));
    await app.pages().catch((ending: unknown) => {
      // After a clean exit, stderr has only Chromium's usual complaints.
      const how = failureOf(ending).message.replace(
        /(?<=^the app exited with code 0)\. The end of its stderr[^]*/,
        '',
      );
      throw new Failure('app_not_running', `${how}\nRun penning launch to start it again`);
    });
    followRestart(this.#shared);
    this.update(() => ({}));
    return super.connect();
  }
}
