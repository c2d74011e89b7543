import type { IpcMessage } from '../../../protocol/shapes/desktop';
import type { Untyped } from '../../../chain/types/remote';
import type { Bridge } from '../../calls/bridge';
import type { Order, Timeout } from '../../calls/send';
import * as check from '../../calls/checks';
import { ask } from './ask';

/** The messages between main and the pages. */
export class Ipc {
  readonly #bridge: Bridge;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  /** Calls an `ipcMain.handle` handler as the current page would, and gives its result. */
  invoke<R = Untyped>(channel: string, ...args: unknown[]): Promise<R> {
    return this.#ask(this.invoke, 'ipcInvoke', channel, args);
  }

  /** Reaches the `ipcMain.on` listeners as the current page would. Gives `event.returnValue`, if one set it. */
  emit<R = Untyped>(channel: string, ...args: unknown[]): Promise<R> {
    return this.#ask(this.emit, 'ipcEmit', channel, args);
  }

  /** Sends a message to the current page, as `webContents.send` does. */
  send(channel: string, ...args: unknown[]): Promise<void> {
    return this.#ask(this.send, 'ipcSend', channel, args);
  }

  /** The newest messages both ways, oldest first; of one channel, if it is given. */
  messages(channel?: string): Promise<IpcMessage[]> {
    if (channel !== undefined) return this.#ask(this.messages, 'ipcMessages', channel, []);
    return ask(this.#bridge.main, 'app.ipc', [], { from: this.messages, command: 'ipcMessages' });
  }

  /** The next message on a channel, either way. Call it before the action, and await it after. */
  waitFor(channel: string, options?: Timeout): Promise<IpcMessage> {
    return this.#ask(this.waitFor, 'ipcWaitFor', channel, [], options);
  }

  #ask<T>(
    from: Order['from'],
    command: string,
    channel: string,
    values: unknown[],
    options?: Timeout,
  ): Promise<T> {
    const args = (): unknown[] => [check.text('the channel', channel), ...values];
    return ask(this.#bridge.main, 'app.ipc', [channel, ...values], { from, command, args, options });
  }
}
