import { connect, type App, type ElectronOptions, type Frame, type Page } from '../../../index';
import type { GlobalOptions } from '../command-line/parameters';
import { Failure, failureOf, hasCode } from '../output/failure';
import { Store, type State } from './store';

const START_ONE = 'Run penning launch <app>, or penning connect <port>';
const LEAST_CONNECT_LIMIT = 3000;

/** Where commands act. */
export interface View {
  app: App;
  page: Page;
  /** The page itself, unless a frame was switched to. */
  frame: Frame;
}

/** A process that outlives its commands, as `penning mcp` does. It keeps the app that `launch` starts. */
export interface Owner {
  /** The launched app, until `close`. */
  readonly app: App | undefined;
  /** What it adds to the options of a launch. */
  readonly options: ElectronOptions;
  launch(options: ElectronOptions): Promise<App>;
  close(): Promise<void>;
}

/** One command's link to the app that the state file names. It connects at first use. */
export class Session {
  /** `--timeout`, in milliseconds. */
  readonly timeout: number | undefined;
  readonly #debug: boolean;
  #state: State | undefined;
  #app: Promise<App> | undefined;
  #view: Promise<View> | undefined;

  /** On the command line there is no `owner`, and a launched app is detached. */
  constructor(
    { name, timeout, debug }: GlobalOptions,
    readonly store = new Store(name),
    readonly owner?: Owner,
  ) {
    this.timeout = timeout;
    this.#debug = debug !== undefined;
  }

  /** Prints a line on stderr, with `--debug`. */
  debug(line: string): void {
    if (this.#debug) process.stderr.write(`[${Math.round(process.uptime() * 1000)} ms] ${line}\n`);
  }

  /** All of the standard input. */
  async stdin(): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  }

  /** Hears of each text that is typed into a password field or read from one. Only a session that sets it masks answers. */
  onPassword?: (text: string) => void;

  /** Throws `app_not_running` when there is none. */
  get state(): State {
    this.#state ??= this.store.read();
    if (this.#state) return this.#state;
    const why = this.store.damaged ? `, since ${this.store.file} is damaged` : '';
    throw new Failure('app_not_running', `no app is connected${why}. ${START_ONE}`);
  }

  /** Changes the state, as it is on disk now: another command may have run meanwhile. */
  update(change: (state: State) => Partial<State>): void {
    this.store.withLock(() => {
      const state = this.store.read();
      if (state) this.store.write((this.#state = { ...state, ...change(state) }));
    });
  }

  /** Holds a connection attempt to `--timeout`, though a very short one is meant for the command's own wait. */
  inTime<T>(connecting: Promise<T>, failure: () => Failure): Promise<T> {
    const { timeout } = this;
    if (timeout === undefined) return connecting;
    return new Promise((resolve, reject) => {
      setTimeout(() => reject(failure()), Math.max(timeout, LEAST_CONNECT_LIMIT)).unref();
      connecting.then(resolve, reject);
    });
  }

  app(): Promise<App> {
    return (this.#app ??= this.connect());
  }

  view(): Promise<View> {
    return (this.#view ??= this.#findView());
  }

  protected async connect(): Promise<App> {
    const { address } = this.state;
    const where = `${address.host ?? 'localhost'}:${address.port ?? address.devtools}`;
    this.debug(`connecting to ${where}, as ${this.store.file} says`);
    const silent = (): Failure =>
      new Failure(
        'timeout',
        `the app at ${where} does not answer. It may be in an endless loop; penning close ends a launched one`,
      );
    try {
      return await this.inTime(connect({ ...address, timeout: this.timeout }), silent);
    } catch (error) {
      // A server that refuses our password is another app's.
      if (!hasCode(error, 'connection_failed', 'unauthorized')) throw error;
      const { message } = failureOf(error);
      this.debug(message);
      if (/no greeting|timeout/.test(message)) throw silent();
      throw new Failure('app_not_running', `the app at ${where} has ended. ${START_ONE}`);
    }
  }

  async #findView(): Promise<View> {
    const { page: pageId, frame: frameId } = this.state;
    const app = await this.app();
    const page = pageId === undefined ? app.page : (await app.pages()).find(({ id }) => id === pageId);
    if (!page)
      throw this.#gone('page', { page: undefined, frame: undefined }, "the app's first window", 'app.page');
    const frame = frameId === undefined ? page : (await page.frames()).find(({ id }) => id === frameId);
    if (!frame) throw this.#gone('frame', { frame: undefined }, 'its page', 'page');
    return { app, page, frame };
  }

  /** The command is refused, because it was meant for what has gone. */
  #gone(what: string, change: Partial<State>, next: string, code: string): Failure {
    this.update(() => change);
    this.store.record(what === 'page' ? `frame = page = ${code};` : `frame = ${code};`);
    return new Failure(
      'page_gone',
      `the ${what} that ${this.owner ? 'was current' : 'you switched to'} has gone, so nothing was done. Commands now go to ${next}`,
    );
  }
}
