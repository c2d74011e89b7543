import type { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { Receiver, Sender } from 'ws';

// ws exports these two, and its declarations leave them out.
declare module 'ws' {
  const Receiver: new (options: { maxPayload: number; allowSynchronousEvents: boolean }) => Writable;
  const Sender: new (
    socket: Socket,
    extensions: object,
    generateMask: (mask: Buffer) => void,
  ) => {
    send(text: string, options: { binary: false; compress: false; fin: true; mask: true }): void;
    pong(data: Buffer, mask: true): void;
    close(code: undefined, reason: undefined, mask: true): void;
  };
}

/** The client's end of a WebSocket's frames. */
export interface Frames {
  /** Takes bytes from the server. */
  receive: (bytes: Buffer) => void;
  /** Does nothing once either end has begun to close. */
  send(text: string): void;
  /** Asks the server to end the connection. */
  close(): void;
}

/** Speaks in frames on a socket that has been upgraded. `fail` hears of bytes that are no frame. */
export function framesOn(socket: Socket, fail: (error: Error) => void, hear: (data: Buffer) => void): Frames {
  // The server enforces the size limit on what it sends.
  const receiver = new Receiver({ maxPayload: 0, allowSynchronousEvents: true });
  // Masking protects proxies from web pages. A zero mask saves a pass over every byte.
  const sender = new Sender(socket, {}, (mask) => void mask.fill(0));
  let closing = false;
  const open = (): boolean => !closing && socket.writable;
  const close = (): void => {
    if (open()) sender.close(undefined, undefined, true);
    closing = true;
  };
  receiver.on('error', fail).on('message', hear);
  receiver.on('ping', (data: Buffer) => open() && sender.pong(data, true));
  receiver.on('conclude', () => {
    close();
    socket.end();
  });
  return {
    receive: (bytes) => void receiver.write(bytes),
    send(text) {
      if (open()) sender.send(text, { binary: false, compress: false, fin: true, mask: true });
    },
    close,
  };
}
