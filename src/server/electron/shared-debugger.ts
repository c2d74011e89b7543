import { EventEmitter } from 'node:events';
import type { Debugger, WebContents } from 'electron';
import { CdpSession } from '../../driver/cdp/session';

/**
 * What the app sees as `webContents.debugger`. Electron allows one attachment, and the driver has it,
 * so the app gets a flattened session of its own, which it can attach, configure and detach as it likes.
 */
class AppDebugger extends EventEmitter {
  #session: Promise<string> | undefined;
  /** The app's session, then those that it attached. */
  #sessions: string[] = [];

  constructor(private readonly real: Debugger) {
    super();
    real.on('message', (event, method, params: { sessionId?: string }, sessionId) => {
      const place = this.#sessions.indexOf(sessionId);
      if (place < 0) return;
      if (method === 'Target.attachedToTarget' && params.sessionId) this.#sessions.push(params.sessionId);
      this.emit('message', event, method, params, place === 0 ? '' : sessionId);
    });
    real.on('detach', (event, reason) => this.#end(event, reason));
  }

  /** Another attachment to the same page, for a test's own use of the protocol. */
  fork(): AppDebugger {
    this.real.setMaxListeners(0);
    return new AppDebugger(this.real);
  }

  attach(): void {
    if (this.#session) throw new TypeError('Debugger is already attached to the target');
    this.#session = this.#open();
    this.#session.catch(() => undefined);
  }

  async #open(): Promise<string> {
    const { real } = this;
    const { targetInfo } = (await real.sendCommand('Target.getTargetInfo')) as {
      targetInfo: { targetId: string };
    };
    const params = { targetId: targetInfo.targetId, flatten: true };
    const { sessionId } = (await real.sendCommand('Target.attachToTarget', params)) as { sessionId: string };
    this.#sessions = [sessionId];
    return sessionId;
  }

  isAttached(): boolean {
    return this.#session !== undefined;
  }

  detach(): void {
    this.#session
      ?.then((sessionId) => this.real.sendCommand('Target.detachFromTarget', { sessionId }))
      .catch(() => undefined);
    this.#end({ preventDefault: () => undefined }, 'target closed');
  }

  async sendCommand(method: string, params: object = {}, sessionId?: string): Promise<unknown> {
    if (!this.#session) throw new Error('No target available');
    const own = await this.#session;
    return this.real.sendCommand(method, params, sessionId || own);
  }

  #end(event: unknown, reason: string): void {
    if (!this.#session) return;
    this.#session = undefined;
    this.#sessions = [];
    this.emit('detach', event, reason);
  }
}

const reals = new WeakMap<WebContents, Debugger>();

/** Attaches the driver to a page, and leaves the app free to attach too. `detached` is called if that ends. */
export function attachDriver(contents: WebContents, detached: () => void): CdpSession {
  const real = reals.get(contents) ?? contents.debugger;
  // If the app attached before the server started, the two share its session until it lets go.
  if (!real.isAttached()) {
    real.attach();
    if (!reals.has(contents))
      Object.defineProperty(contents, 'debugger', { value: new AppDebugger(real), configurable: true });
    reals.set(contents, real);
  }
  const session = new CdpSession((method, params, sessionId) => {
    return sessionId ? real.sendCommand(method, params, sessionId) : real.sendCommand(method, params);
  });
  session.fetchText = async (expression) =>
    (await contents.mainFrame.executeJavaScript(expression)) as unknown;
  const onMessage = (_event: unknown, method: string, params: unknown, sessionId: string): void =>
    session.dispatch(method, params, sessionId);
  real.on('message', onMessage).once('detach', () => {
    real.off('message', onMessage);
    detached();
  });
  return session;
}
