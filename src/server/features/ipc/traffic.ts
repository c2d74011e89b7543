import { app, ipcMain, webContents, type IpcMain, type WebContents, type WebFrameMain } from 'electron';
import { Topic } from '../../../driver/pages/topic';
import { handlersOf } from '../../../driver/runtime/internals';
import type { IpcMessage } from '../../../protocol/shapes/desktop';
import { wrap, type Method } from '../../electron/wrap';
import { Copies } from '../../recording/copies';
import { cloneForIpc } from './clone';

const MAX_MESSAGES = 5000;
const MAX_TOTAL_SIZE = 8_000_000;
const { now } = Date;

/** A copy as IPC would make it, or undefined for arguments that IPC refuses. */
function tryClone(args: unknown[]): unknown[] | undefined {
  try {
    return cloneForIpc(args);
  } catch {
    return undefined;
  }
}

/** A closure made where the live arguments are in scope would keep them alive. */
const recall = (head: Omit<IpcMessage, 'args'>, copies: Copies) => (): IpcMessage => ({
  ...head,
  args: copies.values(),
});

/** The newest messages between main and the pages. Electron's own are not among them. */
export class IpcTraffic extends Topic<IpcMessage> {
  #framesWatched = false;

  constructor() {
    super(MAX_MESSAGES, MAX_TOTAL_SIZE);
    this.#watchHandlers(ipcMain);
    app.on('web-contents-created', (_event, contents) => this.#watch(contents));
    if (app.isReady()) for (const contents of webContents.getAllWebContents()) this.#watch(contents);
  }

  /** `args` must be copies, with no getter or `toJSON` of the app's. */
  record(
    kind: IpcMessage['kind'],
    direction: IpcMessage['direction'],
    from: WebContents | undefined,
    channel: string,
    args: unknown[],
  ): void {
    const head = { direction, kind, channel, page: from && String(from.id), time: now() };
    const copies = new Copies(args, true);
    // The app's listeners go on to get these very arguments, and may change them.
    const whole = direction === 'to-main' && this.listeners.size > 0 ? (tryClone(args) ?? args) : args;
    this.publish({ ...head, args: whole }, copies.size + channel.length, recall(head, copies));
  }

  /** Oldest first. */
  list(channel?: string): IpcMessage[] {
    return this.history().filter((message) => channel === undefined || message.channel === channel);
  }

  #watch(contents: WebContents): void {
    contents.on('ipc-message', (_event, channel, ...args: unknown[]) =>
      this.record('send', 'to-main', contents, channel, args),
    );
    contents.on('ipc-message-sync', (_event, channel, ...args: unknown[]) =>
      this.record('sendSync', 'to-main', contents, channel, args),
    );
    this.#watchHandlers(contents.ipc);
    if (this.#framesWatched) return;
    this.#framesWatched = true;
    // `webContents.send` and `event.reply` both end here.
    wrap(
      Object.getPrototypeOf(contents.mainFrame) as WebFrameMain,
      'send',
      (original, [channel, ...args], frame) => {
        // Electron gets the copy, so each getter runs once. What cannot be copied it drops, and logs.
        const sent = tryClone(args);
        const result = original(channel, ...(sent ?? args));
        try {
          if (sent) this.record('send', 'to-page', webContents.fromFrame(frame), String(channel), sent);
        } catch {
          // The frame has gone, and the message with it.
        }
        return result;
      },
    );
  }

  #watchHandlers(ipc: IpcMain): void {
    const handlers = handlersOf(ipc);
    if (!handlers) return;
    // Later versions read the map from C++, past its `get`, so it must hold the recording handlers themselves.
    wrap(handlers, 'set', (original, [channel, handler]) =>
      original(channel, this.#recording(String(channel), handler as Method)),
    );
    for (const [channel, handler] of handlers) handlers.set(channel, handler);
  }

  #recording(channel: string, handler: Method) {
    return async (event: { sender?: WebContents }, ...args: unknown[]): Promise<unknown> => {
      this.record('invoke', 'to-main', event.sender, channel, args);
      const reply = (values: unknown[]): void =>
        this.record('reply', 'to-page', event.sender, channel, values);
      try {
        const result = await handler(event, ...args);
        const sent = tryClone([result]);
        reply(sent ?? [new Error('An object could not be cloned.')]);
        return sent ? sent[0] : result;
      } catch (error) {
        reply(new Copies([error]).values());
        throw error;
      }
    };
  }
}
