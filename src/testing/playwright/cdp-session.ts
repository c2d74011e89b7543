import { EventEmitter } from 'node:events';
import * as check from '../../client/calls/checks';
import { callback, type App, type Page, type Untyped } from '../../index';
import { PenningError } from '../../protocol/errors';

/** A DevTools protocol session of its own with one page, so that it disturbs neither the app's nor Penning's. */
export class CDPSession extends EventEmitter {
  /** A kept object of main that acts as a `webContents.debugger`. */
  readonly #debugger: Untyped;
  #detached = false;

  private constructor(kept: Untyped) {
    super();
    this.#debugger = kept;
  }

  static async open(app: App, page: Page): Promise<CDPSession> {
    if (typeof page?.bringToFront !== 'function') throw check.wrong('the argument', 'a page', page);
    const contents: Untyped = app.main.webContents.fromId(Number(page.id));
    const kept: Untyped = await contents.debugger.fork()._keep();
    const session = new CDPSession(kept);
    const heard = (method: string, params: object): void => {
      session.emit(method, params);
      session.emit('event', { method, params });
    };
    await app.evaluate(
      (_electron, own: Electron.Debugger, tell: typeof heard) => {
        own.on('message', (_event, method, params: object) => tell(method, params)).attach();
      },
      kept,
      callback(heard),
    );
    return session;
  }

  async send(method: string, params: object = {}): Promise<unknown> {
    if (this.#detached) throw new PenningError('disconnected', 'the CDP session has been detached');
    return this.#debugger.sendCommand(method, params);
  }

  async detach(): Promise<void> {
    this.#detached = true;
    await this.#debugger.detach();
    this.emit('close', this);
  }
}
