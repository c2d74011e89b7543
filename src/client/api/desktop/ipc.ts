import type { Untyped } from '../../../chain/types/remote';
import type { Command } from '../../../protocol/commands/command';
import { ipcCommands } from '../../../protocol/commands/main';
import type { IpcMessage } from '../../../protocol/shapes/desktop';
import type { Bridge } from '../../calls/bridge';
import * as check from '../../calls/checks';
import { send, type Caller, type Method, type Timeout } from '../../calls/send';

/** The messages between main and the pages. */
export class Ipc {
  readonly #caller: Caller;

  /** @internal */
  constructor(bridge: Bridge) {
    this.#caller = { bridge, label: 'app.ipc', target: { kind: 'root' } };
  }

  /** Calls an `ipcMain.handle` handler as the current page would, and gives its result. */
  invoke<R = Untyped>(channel: string, ...args: unknown[]): Promise<R> {
    return this.#send(this.invoke, ipcCommands.ipcInvoke, channel, args);
  }

  /** Reaches the `ipcMain.on` listeners as the current page would. Gives `event.returnValue`, if one set it. */
  emit<R = Untyped>(channel: string, ...args: unknown[]): Promise<R> {
    return this.#send(this.emit, ipcCommands.ipcEmit, channel, args);
  }

  /** Sends a message to the current page, as `webContents.send` does. */
  send(channel: string, ...args: unknown[]): Promise<void> {
    return this.#send(this.send, ipcCommands.ipcSend, channel, args);
  }

  /** The newest messages both ways, oldest first; of one channel, if it is given. */
  messages(channel?: string): Promise<IpcMessage[]> {
    if (channel !== undefined) return this.#send(this.messages, ipcCommands.ipcMessages, channel, []);
    return send(this.#caller, ipcCommands.ipcMessages, { from: this.messages, args: () => [] });
  }

  /** The next message on a channel, either way. Call it before the action, and await it after. */
  waitFor(channel: string, options?: Timeout): Promise<IpcMessage> {
    return this.#send(this.waitFor, ipcCommands.ipcWaitFor, channel, [], options);
  }

  #send<T>(
    from: Method,
    command: Command<(channel: string) => unknown>,
    channel: string,
    values: unknown[],
    options?: Timeout,
  ): Promise<T> {
    const args = () => [check.text('the channel', channel), ...values] as [string];
    return send(this.#caller, command, { from, written: [channel, ...values], args, options }) as Promise<T>;
  }
}
