import { app, ipcMain, webContents, type IpcMain, type WebContents, type WebFrameMain } from 'electron';
import type { IpcMessage } from '../../../protocol/shapes/desktop';
import { RingBuffer } from '../../../protocol/collections/ring-buffer';
import { Copies } from '../../recording/copies';
import { cloneForIpc } from './clone';
import { wrap, type Method } from '../../electron/wrap';

const MAX_MESSAGES = 5000;
const MAX_TOTAL_SIZE = 8_000_000;
const { now } = Date;

/** Where Electron keeps the handlers of `handle`. It has no public way to reach them. */
export function handlersOf(ipc: IpcMain | undefined): Map<string, Method> | undefined {
  return (ipc as { _invokeHandlers?: Map<string, Method> } | undefined)?._invokeHandlers;
}

/** A copy as IPC would make it, or undefined for arguments that IPC refuses. */
function tryClone(args: unknown[]): unknown[] | undefined {
  try {
    return cloneForIpc(args);
  } catch {
    return undefined;
  }
}

/** The newest messages between main and the pages. Electron's own are not among them. */
export class IpcTraffic {
  /** Each gets every message, with its arguments whole. */
  readonly watchers = new Set<(message: IpcMessage) => void>();
  readonly #ring = new RingBuffer<Omit<IpcMessage, 'args'> & { copies: Copies }>(
    MAX_MESSAGES,
    MAX_TOTAL_SIZE,
  );
  #framesWatched = false;

  constructor() {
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
    this.#ring.add({ ...head, copies }, copies.size + channel.length);
    if (this.watchers.size === 0) return;
    // The app's listeners go on to get these very arguments, and may change them.
    const message = { ...head, args: direction === 'to-main' ? (tryClone(args) ?? args) : args };
    for (const watcher of this.watchers) watcher(message);
  }

  /** Oldest first. */
  list(channel?: string): IpcMessage[] {
    const wanted = this.#ring
      .list()
      .filter((message) => channel === undefined || message.channel === channel);
    return wanted.map(({ copies, ...head }) => ({ ...head, args: copies.values() }));
  }

  /** The channels that have had traffic. */
  channels(): string[] {
    return [...new Set(this.#ring.list().map(({ channel }) => channel))];
  }

  clear(): void {
    this.#ring.clear();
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
    wrap(handlers, 'get', (original, [channel]) => {
      const handler = original(channel) as Method | undefined;
      return (
        handler &&
        (async (event: { sender?: WebContents }, ...args: unknown[]) => {
          this.record('invoke', 'to-main', event.sender, String(channel), args);
          const reply = (values: unknown[]): void =>
            this.record('reply', 'to-page', event.sender, String(channel), values);
          try {
            const result = await handler(event, ...args);
            const sent = tryClone([result]);
            reply(sent ?? [new Error('An object could not be cloned.')]);
            return sent ? sent[0] : result;
          } catch (error) {
            reply(new Copies([error]).values());
            throw error;
          }
        })
      );
    });
  }
}
